import { opposite, usualDirection, type Intent, type State } from '../../protocol/index.js';
import { attempt, type Habit } from './desk.js';

/** The change of working that the state of the lines calls for, if any. */
export function changeCalledFor({
  working,
  blocks,
  layout,
}: State): Intent<'working.sanction'> | undefined {
  const type = 'working.sanction';
  const [block] = blocks;
  if (working.tsl) return block ? undefined : { type, method: 'normal' };
  if (!block || layout.lines !== 'double') return undefined;
  return { type, method: 'tsl', line: opposite(usualDirection(block.line)) };
}

const sanction: Habit = (desk) => {
  const { state } = desk.section;
  const change = changeCalledFor(state);
  if (!change || state.working.sanctions.some(({ method }) => method === change.method)) return;
  return attempt(desk, change, {
    decidedBy: change.method === 'tsl' ? 'Sr. DOM' : 'Section controller',
  });
};

export const CONTROLLER: readonly Habit[] = [sanction];
