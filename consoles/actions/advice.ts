/** An act that waits for gates leads to their advice, in the direction in which it will cross them. */
import type { Section } from '../../client-sdk/index.js';
import { directionFrom, type Action, type Direction, type Post } from '../../protocol/index.js';
import type { Acts } from './ActionForm.js';

/** Undefined if none of those gates is this SM's to advise now. */
export function adviceFor(section: Section, post: Post, { refusal }: Action): Acts | undefined {
  if (refusal?.code !== 'GATE_NOT_CLOSED') return undefined;
  const { train, direction = directionFrom(section.state.layout, post) } = refusal.params as {
    train: string;
    direction?: Direction;
  };
  const [first, ...others] = (refusal.missing ?? [])
    .map((gate) => section.preview({ type: 'gate.advise', gate, train, direction }))
    .filter(({ possible }) => possible);
  return first && [first, ...others];
}

/** A movement within the section. The engine calls for advice only for a train that is yet to leave. */
export const isWithinSection = ({ type, refusal }: Action): boolean =>
  refusal?.reason === 'gate-not-closed-to' ||
  (type === 'train.restart' && refusal?.code === 'GATE_NOT_CLOSED');
