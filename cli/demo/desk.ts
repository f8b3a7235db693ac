import type { Section } from '../../client-sdk/index.js';
import {
  despatcherOf,
  directionFrom,
  masterOf,
  opposite,
  otherEnd,
  preview,
  roleOf,
  trainsInCharge,
  type Action,
  type Beside,
  type CommandBody,
  type CommandType,
  type Direction,
  type Intent,
  type Post,
  type Train,
} from '../../protocol/index.js';
import { lastThrough } from '../../protocol/procedures/restoration/reckoning.js';
import type { Ground } from './ground.js';
import { PATIENCE } from './pace.js';
import { kindOf, type Railway } from './railway.js';

/** How many running times a slow train takes. */
const SLOWER = { passenger: 1, goods: 1.3, cautioned: 2 };

/** What one simulated person has before them in one section. */
export interface Desk {
  section: Pick<Section, 'state' | 'preview' | 'pnAt' | 'alerts' | 'presence'>;
  /** The other registers of its stretch. */
  beside: Beside;
  /** All that the engine offers, and those actions that it says are due. */
  offered: readonly Action[];
  due: readonly Action[];
  post: Post;
  ground: Ground;
  railway: Railway;
  nowMs: number;
}

/** One thing that a person looks out for. The first habit to find a command is acted on. */
export type Habit = (desk: Desk) => CommandBody | undefined;

type Written<Type extends CommandType> = Partial<CommandBody<Type>>;

/** A colleague makes every check that the engine asks for. */
const commandOf = (
  { command, checks }: { command: object; checks: string[] },
  written: object,
): CommandBody => ({ ...command, ...written, checks }) as CommandBody;

/** The command, if the engine says that it is possible. */
export function attempt<Type extends CommandType>(
  { section }: Desk,
  intent: Intent<Type>,
  written: Written<Type> = {},
): CommandBody | undefined {
  const action = section.preview(intent);
  return action.possible ? commandOf(action, written) : undefined;
}

/** How the engine would judge another post's command, as he would tell of it by telephone. */
export const previewAs = <Type extends CommandType>(
  { section, beside }: Desk,
  post: Post,
  intent: Intent<Type>,
): Action<Type> => preview(section.state, post, intent, { beside });

/** Advises whichever of this SM's gates the engine says an action is waiting for. */
export const adviseFor = (
  desk: Desk,
  { refusal }: Pick<Action, 'refusal'>,
  { train, direction }: { train: string; direction: Direction },
): CommandBody | undefined =>
  firstOf((refusal?.code === 'GATE_NOT_CLOSED' && refusal.missing) || [], (gate) =>
    attempt(desk, { type: 'gate.advise', gate, train, direction }),
  );

export function firstOf<Item>(
  items: readonly Item[],
  commandFor: (item: Item) => CommandBody | undefined,
): CommandBody | undefined {
  for (const item of items) {
    const command = commandFor(item);
    if (command) return command;
  }
  return undefined;
}

/** Does what is due of one type. `write` adds the person's own words, or gives false to wait. */
export const whenDue =
  <Type extends CommandType>(
    type: Type,
    write: (desk: Desk, command: Written<Type>) => Written<Type> | false = () => ({}),
  ): Habit =>
  (desk) =>
    firstOf(desk.due, (action) => {
      const written =
        action.type === type && action.possible && write(desk, action.command as Written<Type>);
      return written ? commandOf(action, written) : undefined;
    });

export const hasWaited = (
  { ground, nowMs }: Desk,
  sinceMs: number,
  patience: keyof typeof PATIENCE,
): boolean => nowMs - sinceMs >= PATIENCE[patience] * ground.pace.thinkMs;

/** Of two colleagues, the one at the `from` end takes the lead. */
export const leaderOf = ({ layout, people }: Ground): Post | undefined =>
  [despatcherOf(layout, 'up'), despatcherOf(layout, 'down')].find((master) => !people.has(master));

/** The controller has the lead if people hold both ends. */
export function leads({ ground, post }: Desk): boolean {
  const leader = leaderOf(ground);
  return leader ? leader === post : roleOf(post) === 'controller';
}

export const facesAPerson = ({ ground, post }: Desk): boolean =>
  ground.people.has(otherEnd(ground.layout, post));

/** A person is given time to act first, and in the guided episode is never forestalled. */
export const mayPropose = (desk: Desk): boolean =>
  desk.ground.mode !== 'guided' &&
  (!facesAPerson(desk) || hasWaited(desk, desk.ground.lastEntryAtMs, 'initiative'));

export const runningMs = ({ layout, pace }: Ground): number =>
  layout.runningMinutes * pace.runningMinuteMs;

/** When a train that has left will have made this share of its run. */
export function reachesAtMs(
  { ground }: Desk,
  { train, departure, authority }: Train,
  share: number,
): number {
  if (!departure) return Infinity;
  const times = SLOWER[authority?.speedKmph ? 'cautioned' : kindOf(train)];
  return Date.parse(departure.at) + share * times * runningMs(ground);
}

export const openRun = ({ section }: Desk, run: string | undefined): Train | undefined =>
  section.state.trains.find((train) => train.run === run);

export const takeDuty = whenDue('duty.take', ({ section, post }) => ({
  trains: trainsInCharge(section.state, post),
}));

/** What an SM states on T/I 602, whether he sends it or accepts it. */
export function lastTrainsFor({ section: { state }, post }: Desk): Written<'restoration.propose'> {
  const outwards = directionFrom(state.layout, post);
  return {
    lastSent: lastThrough(state, outwards)?.train,
    lastArrived: lastThrough(state, opposite(outwards))?.train,
  };
}

const wantsOwnGates = ({ ground, post }: Desk, { refusal }: Pick<Action, 'refusal'>): boolean =>
  refusal?.code === 'GATE_NOT_CLOSED' &&
  ground.layout.gates.every(
    (gate) => masterOf(gate) === post || !refusal.missing?.includes(gate.id),
  );

/** What cannot be accepted is declined, with the engine's reason, so that no message is left waiting. */
export const answerMessages: Habit = (desk) =>
  firstOf(desk.section.state.messages, (message) => {
    const { id: re, seq, data } = message;
    if (data.to !== desk.post) return undefined;
    const accept = desk.section.preview({ type: 'message.accept', re });
    // A train may follow to an IBS only when the far SM, too, has had his gates closed.
    if (message.type === 'ibs.follow' && wantsOwnGates(desk, accept)) {
      return adviseFor(desk, accept, message.data);
    }
    if (accept.refusal) {
      return attempt(desk, { type: 'message.decline', re }, { reason: accept.refusal.message });
    }
    const trains = accept.needs.includes('trains')
      ? trainsInCharge(desk.section.state, desk.post)
      : undefined;
    const last = message.type === 'restoration.propose' && lastTrainsFor(desk);
    return commandOf(accept, { readBack: desk.section.pnAt(seq), trains, ...last });
  });
