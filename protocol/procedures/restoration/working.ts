/** The method of working, as each end states it and as restoration takes it over. */
import { linesOf } from '../../network/layout.js';
import { canonicalJson } from '../../register/canonical.js';
import type { StatedWorking } from '../../schemas/procedures/alone.js';
import type { State } from '../../schemas/state.js';
import { changeWorking } from '../../state/changes.js';
import { METHOD_NAMES } from '../../wording.js';

export const statedWorking = ({ working: { tsl, failure } }: State): StatedWorking => ({
  tsl: tsl && { line: tsl.line, phase: tsl.phase, speedKmph: tsl.speedKmph, cause: tsl.cause },
  failure: failure && { ...failure, lines: [...failure.lines] },
});

/** The two ends may have typed one cause in different words. */
const essenceOf = ({ tsl, failure }: StatedWorking): string =>
  canonicalJson([
    tsl && [tsl.line, tsl.phase, tsl.speedKmph],
    failure && [failure.method, [...failure.lines].sort()],
  ]);

export const isSameWorking = (one: StatedWorking, other: StatedWorking): boolean =>
  essenceOf(one) === essenceOf(other);

/** What of an end's account this section can take. TSL in a stretch is never an end's to change. */
export function usable(state: State, { tsl, failure }: StatedWorking): StatedWorking {
  const { layout } = state;
  const own = statedWorking(state);
  const lines = linesOf(layout);
  const method = layout.system === 'absolute' ? 'paper' : 'signal-failure';
  const fitsTsl = !layout.stretch && (!tsl || (lines.length > 1 && lines.includes(tsl.line)));
  const fitsFailure =
    !failure || (failure.method === method && failure.lines.every((line) => lines.includes(line)));
  return { tsl: fitsTsl ? tsl : own.tsl, failure: fitsFailure ? failure : own.failure };
}

export function adoptWorking(state: State, stated: StatedWorking, seq: number): void {
  if (isSameWorking(statedWorking(state), stated)) return;
  changeWorking(state, seq, () => {
    state.working.tsl = stated.tsl && { ...stated.tsl, phaseSeq: seq };
    state.working.failure = stated.failure;
  });
}

export function workingText({ tsl, failure }: StatedWorking): string {
  const single = tsl && `${METHOD_NAMES.tsl} on the ${tsl.line} line, for ${tsl.phase} trains`;
  const failed = failure && METHOD_NAMES[failure.method];
  return single && failed
    ? `${single}, under ${failed}`
    : (single ?? failed ?? METHOD_NAMES.normal);
}
