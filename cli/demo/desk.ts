import type { Section } from '../../client-sdk/index.js';
import {
  dutyAt,
  type CommandBody,
  type CommandType,
  type Gate,
  type Intent,
  type Post,
  type Train,
} from '../../protocol/index.js';
import type { Railway } from './railway.js';

/** What one simulated person has before them in one section. */
export interface Desk {
  section: Section;
  post: Post;
  railway: Railway;
  nowMs: number;
}

export interface Move {
  command: CommandBody;
  /** What changes on the ground once the command is accepted. */
  done?: () => void;
}

/** One thing that a person looks out for. The first habit to find a move is acted on. */
export type Habit = (desk: Desk) => Move | undefined;

/** The command, with the checks that the engine asks for, if the engine says that it is possible. */
export function attempt<Type extends CommandType>(
  { section }: Desk,
  intent: Intent<Type>,
  written: Partial<CommandBody<Type>> = {},
  done?: () => void,
): Move | undefined {
  const { possible, checks } = section.preview(intent);
  const command = { ...intent, ...written, checks } as unknown as CommandBody;
  return possible ? { command, done } : undefined;
}

export function firstMove<Item>(
  items: readonly Item[],
  moveFor: (item: Item) => Move | undefined,
): Move | undefined {
  for (const item of items) {
    const move = moveFor(item);
    if (move) return move;
  }
  return undefined;
}

/** How much of its run a train has made: 1 at the far end. */
export const progressOf = ({ section, railway, nowMs }: Desk, { departure }: Train): number =>
  departure ? (nowMs - Date.parse(departure.at)) / railway.runningMs(section.state.layout) : 0;

export const ownGate = ({ section, post }: Desk): Gate | undefined =>
  section.state.gates.find(({ id }) => `gate:${id}` === post);

export const takeDuty: Habit = (desk) => {
  const { state } = desk.section;
  if (dutyAt(state, desk.post)) return undefined;
  const trains = (ownGate(desk)?.holds ?? state.trains).map(({ train }) => train);
  return attempt(desk, { type: 'duty.take' }, { trains });
};

export const answerMessages: Habit = (desk) =>
  firstMove(
    desk.section.state.messages.filter(({ data }) => data.to === desk.post),
    ({ id: re, seq }) =>
      attempt(desk, { type: 'message.accept', re }, { readBack: desk.section.pnAt(seq) }) ??
      attempt(desk, { type: 'message.decline', re }, { reason: 'Its conditions no longer hold' }),
  );
