/** How relief, works, disabled trains and pushing back bear on the ordinary life of a train. */
import type { Objection } from '../../engine/guards.js';
import type { About, Influence } from '../../engine/influence.js';
import type { Turn } from '../../engine/rule.js';
import { caution } from '../../methods/demands.js';
import { isWrongLine, opposite } from '../../network/layout.js';
import { refuse } from '../../refusals/index.js';
import { RULE } from '../../rulebooks/citations.js';
import type { Rulebook } from '../../rulebooks/index.js';
import type { EntryOf } from '../../schemas/entries.js';
import type { Mission } from '../../schemas/parts.js';
import type { State, Train } from '../../schemas/state.js';
import { spoil } from '../../state/changes.js';
import {
  gateOf,
  holdFor,
  isOutAndBack,
  isStranded,
  openRun,
  runOf,
  trainsOn,
} from '../../state/queries.js';
import { meantBy } from '../trains/find.js';
import { noteMovement } from './moved.js';

export const isForWorks = (
  { forms }: Rulebook,
  vehicle: Mission['vehicle'] | undefined,
): vehicle is keyof Rulebook['forms']['works'] => Object.hasOwn(forms.works, vehicle ?? '');

function formOf(
  rulebook: Rulebook,
  state: State,
  train: Train,
  { purpose, vehicle }: Mission,
): string {
  const { forms } = rulebook;
  if (purpose === 'block-ticket') return forms.blockTicket;
  if (!isForWorks(rulebook, vehicle)) return forms.relief[state.layout.system];
  return forms.works[vehicle][isOutAndBack(state, train) ? 'back' : 'through'];
}

/** SR 4.12.5 and 5.10.2: coming back by a right line, a train meets no signal that faces it. */
export const comesBackWrongLine = ({ line, direction }: Train): boolean =>
  isWrongLine(line, opposite(direction));

export const pilotingOf = (
  { forms }: Rulebook,
  { mission }: Train,
): { form: string; rule: string } =>
  mission
    ? { form: forms.admission, rule: RULE.wrongLineOutsideTsl }
    : { form: forms.pilotInMemo, rule: RULE.pilotingIn };

/** SR 6.09.9.4 */
export const hasEngine = ({ train, disabled }: Train): Objection =>
  disabled && disabled.parts > 0 && !disabled.takenTo
    ? refuse('part-left-behind', { train, km: disabled.km })
    : undefined;

function mayReturn(turn: Turn, about: About): Objection {
  const train = meantBy(turn, about, 'outward');
  if (!train) return;
  const isUnpiloted = (train.mission ?? train.backing) && train.backing !== 'piloted';
  if (!isUnpiloted || !comesBackWrongLine(train)) return hasEngine(train);
  const { form, rule } = pilotingOf(turn.rulebook, train);
  return refuse('pilot-needed', { train: train.train, form }, rule);
}

function mayArrive(turn: Turn, about: About): Objection {
  const train = about.irregular === undefined ? meantBy(turn, about, 'inward') : undefined;
  if (!train) return;
  // If it was itself disabled, its own relief may bring it out at either end.
  const isAstray = isOutAndBack(turn.state, train) && !train.disabled?.takenTo;
  return isAstray ? refuse('was-to-come-back', { train: train.train }) : hasEngine(train);
}

/** The disabled train that relief goes to, which may stand beyond the first obstruction. */
const goalOf = (state: State, { mission, line }: Train): Train | undefined =>
  trainsOn(state, line).find(({ train, disabled }) => disabled && train === mission?.relieves);

function noteDeparture(state: State, { run, irregular }: EntryOf<'train.depart'>['data']): void {
  const train = runOf(state, run);
  if (irregular !== null) {
    train.mission = train.disabled = train.backing = null;
    return;
  }
  const target = goalOf(state, train);
  if (!target?.disabled || !train.mission) return;
  target.disabled = { ...target.disabled, takenTo: train.mission.clearsTo };
}

/** Nobody can know when it will start back, so a gate that it has crossed stays held for that. */
function holdForReturn(state: State, { data }: EntryOf<'gate.passed'>, before: State): void {
  const train = runOf(state, data.run);
  const hold = holdFor(gateOf(before, data.gate), data.train);
  if (!isOutAndBack(state, train) || hold?.direction !== train.direction) return;
  const direction = opposite(hold.direction);
  gateOf(state, data.gate).holds.push({
    ...hold,
    direction,
    wrongLine: isWrongLine(hold.line, direction),
  });
}

export const reliefInfluence: Influence = {
  amend(terms, { state, rulebook }, train) {
    if (!train?.mission) return;
    const { mission } = train;
    const { relief, reliefPoorView } = rulebook.speedsKmph;
    const isSameLine = terms.line === train.line;
    const text =
      `The line is obstructed at km ${mission.km}. Run at no more than ${relief} km/h, or ` +
      `${reliefPoorView} in poor view, ready to stop short, and come out at ${mission.clearsTo}.`;
    Object.assign(terms, {
      line: train.line,
      wrongLine: train.wrongLine,
      mission,
      barred: undefined,
      holdsEveryGate: true,
      reachKm: isOutAndBack(state, train) ? (goalOf(state, train)?.disabled?.km ?? null) : null,
      authorityChecks: ['points-locked'],
      form: formOf(rulebook, state, train, mission),
      papers: [],
      lineClearTicket: false,
      cautions: [
        { ...caution('mission', relief, text), poorViewKmph: reliefPoorView },
        ...terms.cautions.filter(({ kind }) => isSameLine && kind === 'speed-restriction'),
      ],
    } satisfies Partial<typeof terms>);
    terms.rules.lineClear = terms.rules.gates = terms.rules.authority = RULE.works;
  },
  on: {
    'train.return': mayReturn,
    'train.arrive': mayArrive,
    // SR 5.10.2(c). In TSL this was vouched for with the Line Clear.
    'train.admit': (turn, about) =>
      meantBy(turn, about, 'inward')?.mission ? ['movements-stopped'] : undefined,
  },
  observe(state, entry, before) {
    if (entry.type === 'train.depart') noteDeparture(state, entry.data);
    if (entry.type === 'gate.passed') holdForReturn(state, entry, before);
    noteMovement(state, entry);
    for (const train of before.trains) {
      // Relief that has yet to leave was meant for a train that is no longer there.
      if (isStranded(train) && !isStranded(openRun(state, train.run)))
        spoil(state, trainsOn(state, train.line), 'disabled');
    }
  },
};
