/** What an authority and a departure both demand. */
import { atStep, noDanger, type Objection } from '../../engine/guards.js';
import type { Turn } from '../../engine/rule.js';
import type { Terms } from '../../methods/method.js';
import { formsNeeded, termsFor } from '../../methods/terms.js';
import { directionFrom, otherEnd } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import type { Refusal } from '../../schemas/receipts.js';
import type { Train } from '../../schemas/state.js';
import { isHeard } from '../../state/queries.js';
import { mayGoOn, mayOpen, trainsToOpen, unspoiled } from './clearance.js';
import { outward, trainsAt, type Named } from './find.js';

const outwardTerms = (turn: Turn, open?: Train): Terms =>
  termsFor(turn, directionFrom(turn.state.layout, turn.post), open);

function hasLineClear({ state, post }: Turn, { train, step }: Train, rule: string): Objection {
  const from = otherEnd(state.layout, post);
  if (step === 'asked') return refuse('line-clear-awaited', { train, from }, rule);
  return step === 'granted' ? refuse('line-clear-unconfirmed', { train }, rule) : undefined;
}

/** `train` is absent where no Line Clear is asked, and this very command opens the train. */
export function readyToLeave(
  turn: Turn,
  named: Named,
  ...steps: Train['step'][]
): { terms: Terms; train?: Train } | Refusal {
  const { state } = turn;
  const train = outward(turn, named);
  const terms = outwardTerms(turn, isRefusal(train) ? undefined : train);
  const rule = terms.rules.lineClear;
  if (isRefusal(train)) {
    if (train.reason !== 'train-not-open') return train;
    if (terms.lineClear !== 'none') {
      return noDanger(state) ?? refuse('no-line-clear', { train: named.train }, rule);
    }
    if (named.run !== undefined) return refuse('other-run', { train: named.train });
    return mayOpen(turn, terms, named.train) ?? { terms };
  }
  return (
    unspoiled(state, train) ??
    hasLineClear(turn, train, rule) ??
    atStep(train, ...steps) ??
    mayGoOn(turn, terms, train) ?? { terms, train }
  );
}

/** Whether the train has its Line Clear, and lacks only the form that its working demands. */
export const awaitsAuthority = (train: Train, turn: Turn): boolean =>
  train.step === 'confirmed' &&
  !isHeard(turn.state, turn.post) &&
  formsNeeded(outwardTerms(turn, train), turn.rulebook).length > 0;

export function hasAuthority(
  { rulebook }: Turn,
  terms: Terms,
  number: string,
  open?: Train,
): Objection {
  const [form] = formsNeeded(terms, rulebook);
  if (!form || open?.authority) return;
  return refuse('authority-needed', { train: number, form }, terms.rules.authority);
}

export const trainsToSend = (turn: Turn, ...steps: Train['step'][]): Named[] => [
  ...trainsAt(...steps)(turn),
  ...(outwardTerms(turn).lineClear === 'none' ? trainsToOpen(turn) : []),
];
