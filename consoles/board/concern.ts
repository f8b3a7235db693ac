import { isNormal, type State } from '../../protocol/index.js';

export const CONCERNS = ['danger', 'abnormal', 'normal'] as const;

export function concernOf(state: State): (typeof CONCERNS)[number] {
  if (state.danger) return 'danger';
  const hasFaultyGate = state.gates.some(({ defective, unreachable }) => defective || unreachable);
  return isNormal(state) && state.blocks.length === 0 && !hasFaultyGate ? 'normal' : 'abnormal';
}
