/** Which line an SM who can reach nobody may use, and by which procedure. */
import { directionFrom, isWrongLine, linesOf, otherEnd, usualLine } from '../../network/layout.js';
import type { Interruption, Rulebook } from '../../rulebooks/rulebook.js';
import type { Direction, Line } from '../../schemas/primitives.js';
import type { State } from '../../schemas/state.js';
import { changeWorking, voidMessages, type Stamped } from '../../state/changes.js';
import { blocksOn } from '../../state/queries.js';
import { changeUnsettled } from '../restoration/unsettled.js';

export interface Way {
  line: Line;
  wrongLine: boolean;
  /** Trains of both directions use it, so the drivers carry messages. */
  isSingle: boolean;
}

/**
 * The other end may have agreed a change of working that this one never heard. So an SM uses the
 * wrong line only if his own is blocked or a carried message says so, and never for TSL alone.
 */
function singleLineOf(state: State, direction: Direction): Line | undefined {
  const { layout, alone, working } = state;
  const usual = usualLine(layout, direction);
  if (layout.lines === 'single') return usual;
  const free = linesOf(layout).filter((line) => blocksOn(state, line).length === 0);
  if (alone?.singleLine) return alone.singleLine;
  if (free.length === 1) return free[0];
  return working.tsl?.line === usual ? usual : undefined;
}

export function wayOf(state: State, direction: Direction): Way {
  const single = singleLineOf(state, direction);
  const line = single ?? usualLine(state.layout, direction);
  return { line, wrongLine: isWrongLine(line, direction), isSingle: single !== undefined };
}

export function figuresOf({ layout }: State, rulebook: Rulebook, { isSingle }: Way): Interruption {
  const figures = rulebook.noCommunication[isSingle ? 'singleLine' : layout.system];
  if (!isSingle || !rulebook.followsAfterRunningTime) return figures;
  return { ...figures, intervalMinutes: Math.max(figures.intervalMinutes, layout.runningMinutes) };
}

/**
 * The block instruments or the signals are gone too. What this end has granted stands, since the
 * other may act on it. What it holds is spoiled, since the other may have tried to take it back.
 */
export function interrupt(state: State, { seq, by }: Stamped): void {
  const { layout } = state;
  changeWorking(state, seq, () => {
    state.working.failure = {
      method: layout.system === 'absolute' ? 'paper' : 'signal-failure',
      lines: [...linesOf(layout)],
      cause: 'Total interruption of communication',
    };
  });
  const far = otherEnd(layout, by.post);
  const inwards = directionFrom(layout, far);
  state.trains = state.trains.filter((each) => each.direction !== inwards || each.step !== 'asked');
  voidMessages(state, ({ from, data }) => from === far || data.to === far);
  changeUnsettled(state, { binds: true });
}
