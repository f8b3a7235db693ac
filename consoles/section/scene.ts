import { asWorked, isRefusal, stretchOf } from '../../protocol/index.js';
import type { Beside, State, StretchView } from '../../protocol/index.js';

/** All that a section's picture is drawn from, whether it is live or long past. */
export interface Scene {
  state: State;
  /** The stretch that it is, or is part of. A gateman follows none. */
  stretch: StretchView | undefined;
  /** In a stretch, `state` with the blocks of every section, and in its own register their trains. */
  worked: State;
}

export function sceneOf(state: State, beside: Beside): Scene {
  const found = stretchOf({ state, beside });
  const stretch = found && !isRefusal(found) ? found : undefined;
  return { state, stretch, worked: asWorked({ state, beside }) };
}
