/** What an SM has to do in a section, in order. The engine says what is due; this only ranks it. */
import type { Action, CommandType, Refusal } from '../../protocol/index.js';
import type { Acts } from '../actions/ActionForm.js';
import { isAbout, keyOf, subjectOf } from '../actions/names.js';

/** Answers first, since another person is waiting, then the trains. Any other type comes after. */
const ORDER: readonly CommandType[] = [
  'duty.take',
  'message.accept',
  'line-clear.confirm',
  'line-clear.cancel',
  'gate.release',
  'gate.inform',
  'gate.advise',
  'signal.advise',
  'line-clear.grant',
  'ibs.grant',
  'authority.issue',
  'train.restart',
  'train.depart',
  'signal.authorise',
  'train.admit',
  'train.pilot-in',
  'train.arrive',
  'train.return',
  'carried.enter',
];

/** These wait on a train or on the ground, and not on the SM. */
const UNHURRIED: readonly CommandType[] = [
  'train.restart',
  'train.depart',
  'signal.authorise',
  'train.admit',
  'train.pilot-in',
  'train.arrive',
  'train.return',
  'danger.clear',
  'carried.enter',
  'offline.enter',
];

export interface Step {
  key: string;
  acts: Acts;
  isUrgent: boolean;
}

function rankOf({ type, needs }: Action): number {
  // LR 9: while the trains are in doubt, stating them comes before working them.
  if (type === 'danger.clear' && needs.includes('trains')) return ORDER.indexOf('message.accept');
  return ORDER.includes(type) ? ORDER.indexOf(type) : ORDER.length;
}

/** The same act for several gates is one step. One that is held up gives its place to its `remedy`. */
export function stepsOf(
  actions: readonly Action[],
  remedy: (held: Action) => Acts | undefined = () => undefined,
): Step[] {
  const steps = new Map<string, Step>();
  const due = actions.filter(({ due }) => due).sort((one, other) => rankOf(one) - rankOf(other));
  for (const cause of due) {
    const isUrgent = !UNHURRIED.includes(cause.type);
    for (const action of cause.possible ? [cause] : (remedy(cause) ?? [])) {
      const { gate, train } = subjectOf(action);
      const isListed = [...steps.values()].some(({ acts }) =>
        acts.some(({ command }) => isAbout(command, { type: action.type, gate, train })),
      );
      if (action !== cause && isListed) continue;
      const key = JSON.stringify({ ...subjectOf(action), gate: undefined });
      const earlier = steps.get(key)?.acts;
      steps.set(key, { key, acts: earlier ? [...earlier, action] : [action], isUrgent });
    }
  }
  return [...steps.values()];
}

export interface Wait {
  action: Action;
  refusal: Refusal;
}

/** What is due and held up. The screen tells of a waiting message and of a lost link in other ways. */
export function waitsOf(actions: readonly Action[]): Wait[] {
  const waits = actions.flatMap((action) =>
    action.due && action.refusal ? [{ action, refusal: action.refusal }] : [],
  );
  return waits.filter(
    ({ refusal: { code, message } }, index) =>
      !['MESSAGE_PENDING', 'NOT_LIVE', 'NOT_ON_DUTY'].includes(code) &&
      waits.findIndex(({ refusal }) => refusal.message === message) === index,
  );
}

const WAYS_OUT: readonly CommandType[] = [
  'message.decline',
  'line-clear.refuse',
  'line-clear.cancel',
  'interruption.withdraw',
];

/** The way to say no to the same message or train. */
export function wayOut(action: Action, actions: readonly Action[]): Action | undefined {
  const { re, run } = subjectOf(action);
  const isSame = (other: Action): boolean =>
    keyOf(other) !== keyOf(action) &&
    (re ?? run) !== undefined &&
    subjectOf(other).re === re &&
    subjectOf(other).run === run;
  return actions.find((other) => WAYS_OUT.includes(other.type) && other.possible && isSame(other));
}
