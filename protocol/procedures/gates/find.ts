import { sentBy, type Objection } from '../../engine/guards.js';
import type { Turn } from '../../engine/rule.js';
import { masterOf } from '../../network/layout.js';
import { refuse } from '../../refusals/index.js';
import type { Post } from '../../schemas/primitives.js';

/** The gate must be in this section, and the sender its SM or one of `others`. */
export function ownGate(turn: Turn, gate: string, ...others: Post[]): Objection {
  const place = turn.state.layout.gates.find(({ id }) => id === gate);
  return place ? sentBy(turn, masterOf(place), ...others) : refuse('no-such-gate', { gate });
}

export const everyGate = ({ state }: Turn): { gate: string }[] =>
  state.gates.map(({ id }) => ({ gate: id }));
