/** SR 3.69.7 and 3.70.2: a train that has passed a signal at on stands until it is restarted. */
import type { Objection } from '../../engine/guards.js';
import type { About, Influence } from '../../engine/influence.js';
import type { Turn } from '../../engine/rule.js';
import { directionAt, isApproach, isLastStop, lineAt } from '../../network/signals.js';
import { refuse } from '../../refusals/index.js';
import { RULE } from '../../rulebooks/citations.js';
import type { SignalLayout } from '../../schemas/network.js';
import type { Line } from '../../schemas/primitives.js';
import type { Equipment, State, Train } from '../../schemas/state.js';
import { meantBy } from '../trains/find.js';
import { changeEquipment, knownSignal } from './find.js';

export const overrunOf = (
  { equipment }: State,
  train: string | undefined,
): Equipment['overruns'][number] | undefined =>
  equipment.overruns.find((each) => each.train === train);

export function endOverrun(state: State, train: string): void {
  if (!overrunOf(state, train)) return;
  const overruns = state.equipment.overruns.filter((each) => each.train !== train);
  changeEquipment(state, { overruns });
}

export const overrunRule = (signal: SignalLayout): string =>
  isApproach(signal) ? RULE.passedApproachSignal : RULE.passedDepartureSignal;

function wasRestarted({ state }: Turn, { train, irregular }: About): Objection {
  const overrun = overrunOf(state, train);
  if (!overrun || irregular !== undefined) return;
  const rule = overrunRule(knownSignal(state, overrun.signal));
  return refuse('restart-needed', { train: overrun.train, signal: overrun.signal }, rule);
}

/** Beyond the last stop signal it is in the section, whether or not it is open. */
function isUnfouled(state: State, line: Line | null | undefined, except: string[] = []): Objection {
  const { layout, equipment } = state;
  const trains = equipment.overruns
    .filter(({ train, signal: id }) => {
      const signal = knownSignal(state, id);
      return (
        !except.includes(train) && isLastStop(layout, signal) && lineAt(layout, signal) === line
      );
    })
    .map(({ train }) => train);
  if (!line || trains.length === 0) return;
  return refuse('line-occupied', { line, trains }, RULE.passedDepartureSignal);
}

/** A train is not in its own way, unless it was reported at the other end; nor in its relief's. */
function isClearFor(
  state: State,
  { line, direction, mission }: Pick<Train, 'line' | 'direction' | 'mission'>,
  train: string,
): Objection {
  const own = overrunOf(state, train);
  const isGoingOn = own && directionAt(state.layout, knownSignal(state, own.signal)) === direction;
  const goals = mission?.meets.flatMap((met) => met.train ?? []) ?? [];
  return isUnfouled(state, line, isGoingOn ? [train, ...goals] : goals);
}

export const overrunInfluence: Influence = {
  holdsBack: ({ state }, terms, train) => isClearFor(state, terms, train),
  on: {
    'train.depart': wasRestarted,
    'train.arrive': wasRestarted,
    'signal.authorise': wasRestarted,
    'axle-counter.reset': ({ state }, { line }) => isUnfouled(state, line),
    'instrument.disconnect': ({ state }) =>
      state.lines.map(({ line }) => isUnfouled(state, line)).find(Boolean),
    'train.push-back'(turn, about) {
      const train = meantBy(turn, about, 'outward');
      return train && isClearFor(turn.state, { ...train, mission: null }, train.train);
    },
  },
  observe(state, entry) {
    if (state.equipment.overruns.length === 0) return;
    const { type, data } = entry.type === 'message.accept' ? entry.data.answers : entry;
    const hasMovedOn =
      type === 'train.depart' ||
      (type === 'train.arrive' && data.complete) ||
      (type === 'train.return' && entry.type === 'message.accept');
    if (hasMovedOn) endOverrun(state, data.train);
  },
};
