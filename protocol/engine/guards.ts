/** Conditions that several rules share. Each gives its refusal, or nothing when it is met. */
import { linesOf, mastersOf } from '../network/layout.js';
import { refuse } from '../refusals/index.js';
import type { Line, Post } from '../schemas/primitives.js';
import type { Refusal } from '../schemas/receipts.js';
import type { State, Train } from '../schemas/state.js';
import { blocksOn, numbersOf } from '../state/queries.js';
import { placeText } from '../wording.js';
import type { Turn } from './rule.js';

export type Objection = Refusal | undefined;

export const sentBy = ({ post }: Turn, ...posts: Post[]): Objection =>
  posts.includes(post) ? undefined : refuse('wrong-post', { posts });

/** LR 1: one person who has held both posts cannot be both parties. */
export const anotherPersonThan = ({ staff }: Turn, sender: string): Objection =>
  staff === sender ? refuse('same-person', {}) : undefined;

export const noDanger = (state: State): Objection =>
  state.danger ? refuse('danger', { masters: mastersOf(state.layout) }) : undefined;

export function lineExists({ layout }: State, line: Line | undefined): Objection {
  const lines = linesOf(layout);
  if (line === undefined || lines.includes(line)) return;
  return refuse('no-such-line', { line, lines: [...lines] });
}

export function notBlocked(state: State, line: Line, rule?: string): Objection {
  const places = blocksOn(state, line).map(placeText);
  return places.length > 0 ? refuse('line-blocked', { line, places }, rule) : undefined;
}

export function noneOf(trains: readonly Train[], rule: string): Objection {
  const line = trains[0]?.line;
  if (line === undefined) return;
  const holders = trains.filter((train) => train.line === line);
  return refuse('line-occupied', { line, trains: numbersOf(holders) }, rule);
}

export const atStep = (train: Train, ...steps: Train['step'][]): Objection =>
  steps.includes(train.step)
    ? undefined
    : refuse('train-at-other-step', { train: train.train, step: train.step });
