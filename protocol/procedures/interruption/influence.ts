/** Appendix E, Parts I(II) and III: the terms of a train when no communication is left. */
import { neverExpires } from '../../constants.js';
import type { Objection } from '../../engine/guards.js';
import type { Influence } from '../../engine/influence.js';
import type { Setting } from '../../engine/rule.js';
import { caution, demand } from '../../methods/demands.js';
import type { Terms } from '../../methods/method.js';
import { directionFrom, opposite, roleOf } from '../../network/layout.js';
import { isApproach } from '../../network/signals.js';
import { refuse } from '../../refusals/index.js';
import { RULE } from '../../rulebooks/citations.js';
import type { DraftEntry } from '../../schemas/entries.js';
import type { Caution } from '../../schemas/parts.js';
import type { State } from '../../schemas/state.js';
import { spoilSection } from '../../state/changes.js';
import {
  hasLeft,
  isHeard,
  isInterrupted,
  numbersOf,
  openRun,
  openTrain,
} from '../../state/queries.js';
import { aloneIn, changeAlone } from '../alone/changes.js';
import { needsNoPermission } from '../restoration/permissions.js';
import { running } from '../restoration/reckoning.js';
import { figuresOf, wayOf, type Way } from './way.js';

const OWN = /^(interruption|carried)\.|^(train\.depart|gate\.release)$/;

function cautionsFor({ state, rulebook }: Setting, way: Way): Caution[] {
  const { speedKmph, poorViewKmph } = figuresOf(state, rulebook, way);
  const { facingPoints } = rulebook.speedsKmph;
  const text =
    `There is no communication. Run at no more than ${speedKmph} km/h, ${poorViewKmph} in poor ` +
    `view and ${Math.min(speedKmph, facingPoints)} over facing points, ready to stop short of ` +
    'anything. Stop outside the next station, whistle, and wait to be piloted in.';
  const cautions: Caution[] = [{ ...caution('interruption', speedKmph, text), poorViewKmph }];
  if (state.layout.gates.length > 0) {
    const gates =
      'The gatemen may not know of you. Pass each gate only when you see it locked, and are ' +
      'given a hand signal.';
    cautions.push(caution('gates-unadvised', null, gates));
  }
  if (way.isSingle && way.line !== 'single') {
    const single = `All trains use the ${way.line} line. Yours runs on it.`;
    cautions.push(caution('single-line', null, single));
  }
  return cautions;
}

function formOf({ state, rulebook: { forms } }: Setting, terms: Terms, way: Way): string {
  if (!way.isSingle) return forms.interruption[state.layout.system];
  return state.alone?.held ? forms.conditionalTicket[terms.direction] : forms.opening;
}

/** Part I(II)(5) and Part III(I)(19). It goes by the steady clock, which setting the device's cannot hasten. */
function afterInterval({ state, rulebook, clock }: Setting, { direction }: Terms): Objection {
  const ahead = running(state, direction).at(-1);
  if (!ahead) return;
  const way = wayOf(state, direction);
  const { intervalMinutes } = figuresOf(state, rulebook, way);
  const { lastLeftMs } = aloneIn(state);
  const goneMs = clock && lastLeftMs !== null ? clock.steadyMs - lastLeftMs : 0;
  const minutes = Math.ceil(intervalMinutes - goneMs / 60_000);
  if (minutes <= 0) return;
  const rule = way.isSingle ? RULE.following : RULE.interval;
  return refuse('too-soon', { train: ahead.train, intervalMinutes, minutes }, rule);
}

/** The list may have a train that this log has never had open, from another log. */
function noneComing(state: State, { direction }: Terms): Objection {
  const unseen = running(state, opposite(direction)).filter(
    ({ train }) => !openTrain(state, train),
  );
  if (unseen.length === 0 || !wayOf(state, direction).isSingle) return;
  return refuse('may-be-coming', { trains: numbersOf(unseen) });
}

function noteDeparture(state: State, entry: DraftEntry): void {
  const hasLeft =
    entry.type === 'train.depart' ||
    (entry.type === 'offline.enter' && entry.data.event === 'left');
  if (!hasLeft || !entry.offline || isHeard(state, entry.by.post)) return;
  changeAlone(state, { lastLeftMs: entry.offline.steadyMs });
}

export const interruptionInfluence: Influence = {
  bars({ state, post }, type, about) {
    if (!isInterrupted(state) || neverExpires(type)) return;
    // A gate's telephone may still work.
    const isOutOfReach = isHeard(state, post) && roleOf(post) !== 'gate';
    const isPossible = !isOutOfReach && (OWN.test(type) || needsNoPermission(type, about));
    return isPossible ? undefined : refuse('no-communication', {});
  },
  amend(terms, setting) {
    const { state, rulebook } = setting;
    if (!isInterrupted(state)) return;
    const way = wayOf(state, terms.direction);
    const isOutward = terms.direction === directionFrom(state.layout, aloneIn(state).post);
    const isConditional = isOutward && way.isSingle && aloneIn(state).held !== null;
    const rule = !way.isSingle
      ? RULE.interruption
      : isConditional
        ? RULE.conditional
        : RULE.opening;
    Object.assign(terms, {
      line: way.line,
      wrongLine: way.wrongLine,
      barred: undefined,
      lineClear: 'none',
      lineClearTicket: false,
      mayFollow: true,
      form: formOf(setting, terms, way),
      papers: state.layout.system === 'automatic' ? [...rulebook.forms.interruptionPapers] : [],
      signals: terms.signals.filter((signal) => !isApproach(signal)),
      cautions: [
        ...cautionsFor(setting, way),
        ...terms.cautions.filter(({ kind }) => kind === 'speed-restriction'),
      ],
    } satisfies Partial<Terms>);
    demand(terms.authorityChecks, 'points-locked', 'crew-advised');
    terms.rules.lineClear = terms.rules.authority = rule;
  },
  holdsBack: (setting, terms) =>
    isInterrupted(setting.state)
      ? (noneComing(setting.state, terms) ?? afterInterval(setting, terms))
      : undefined,
  observe(state, entry) {
    if (!state.alone) return;
    noteDeparture(state, entry);
    if (!isInterrupted(state)) return;
    // A block on either line changes the procedure.
    if (entry.type === 'line.block') spoilSection(state, 'block');
    if (entry.type === 'train.arrive' && entry.data.complete) {
      const { train, line, direction } = entry.data;
      const { sent } = aloneIn(state);
      const carrier = sent?.run && !sent.opens ? openRun(state, sent.run) : undefined;
      const isShown = carrier?.line === line && hasLeft(carrier);
      changeAlone(state, {
        lastIn: { train, line: line ?? wayOf(state, direction).line, copied: null },
        sent: sent && isShown ? { ...sent, isDelivered: true } : sent,
      });
    }
  },
};
