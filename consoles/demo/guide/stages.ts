/** How far the guided episode has come. Only the section's state says, so no reload or detour loses it. */
import type { State, Train } from '../../../protocol/index.js';

/** The episode's parts, and the stages of each. */
export const PARTS = {
  protect: ['duty', 'block'],
  single: ['sanction', 'tsl', 'inform-tsl'],
  turn: ['wrong-line', 'inform-wrong-line'],
  train: ['advise', 'ask', 'grant', 'read-back', 'authority', 'depart', 'run'],
  restore: ['reopen', 'sanction-normal', 'normal', 'inform-normal'],
} as const;

export type Part = keyof typeof PARTS;
export type Stage = (typeof PARTS)[Part][number];

export const STAGES: readonly Stage[] = Object.values(PARTS).flat();

const TRAIN_STAGES: Record<Train['step'], Stage> = {
  asked: 'grant',
  granted: 'read-back',
  confirmed: 'authority',
  authorised: 'depart',
  departed: 'run',
  admitted: 'run',
};

export const stageOfTrain = ({ step }: Train): Stage => TRAIN_STAGES[step];

/** The train for which the visitor's gate is already closed. */
export const advisedTrain = ({ gates }: State): string | undefined =>
  gates.flatMap(({ holds }) => holds).find(({ lapsed, wrongLine }) => wrongLine && !lapsed)?.train;

const isSanctioned = ({ working }: State, method: string): boolean =>
  working.sanctions.some((sanction) => sanction.method === method);

const isNoticeDue = ({ gates }: State): boolean =>
  gates.some(({ noticeDue, unreachable }) => noticeDue && !unreachable);

export function stageOfRestoring(state: State): Stage | undefined {
  if (state.blocks.length > 0) return 'reopen';
  if (state.working.tsl) return isSanctioned(state, 'normal') ? 'normal' : 'sanction-normal';
  return isNoticeDue(state) ? 'inform-normal' : undefined;
}

/** Undefined when it is finished. `afterSeq` is the last entry before the episode began. */
export function stageOf(state: State, afterSeq: number): Stage | undefined {
  const { working, blocks, lines, trains } = state;
  const last = lines.find(({ line }) => line === 'down')?.lastArrival;
  if (last?.direction === 'up' && last.seq > afterSeq) return stageOfRestoring(state);
  if (working.tsl?.line !== 'down') {
    if (!blocks.some(({ line }) => line === 'up')) return 'block';
    return isSanctioned(state, 'tsl') ? 'tsl' : 'sanction';
  }
  if (working.tsl.phase === 'right-line') return isNoticeDue(state) ? 'inform-tsl' : 'wrong-line';
  if (isNoticeDue(state)) return 'inform-wrong-line';
  const train = trains.find(({ wrongLine }) => wrongLine);
  if (train) return stageOfTrain(train);
  return advisedTrain(state) === undefined ? 'advise' : 'ask';
}
