/** LR 14: who speaks to an SM who is alone, what they tell him, and what he must suppose. */
import { neverExpires } from '../../constants.js';
import { controllerOf, gatemanOf, masterOf, otherEnd, roleOf } from '../../network/layout.js';
import type { Command, CommandType } from '../../schemas/commands.js';
import type { Layout } from '../../schemas/network.js';
import type { Post } from '../../schemas/primitives.js';
import type { State } from '../../schemas/state.js';

/** The other SM, this station's gatemen, and the controller. */
export const speakersTo = (layout: Layout, master: Post): Post[] => [
  otherEnd(layout, master),
  ...layout.gates.filter((gate) => masterOf(gate) === master).map(({ id }) => gatemanOf(id)),
  controllerOf(layout),
];

/** What passes between the other SM and his own drivers and gatemen, or stays in his own books. */
const UNSPOKEN =
  /^(duty|form|memo|authority|alone|interruption|carried)\.|^gate\.(inform|advise|release|restore)$|\.(admit|authorise|restart|pilot-in)$/;

/** A warning counts, whoever gives it. */
export function isSpoken(layout: Layout, master: Post, speaker: Post, type: CommandType): boolean {
  if (neverExpires(type)) return true;
  if (!speakersTo(layout, master).includes(speaker) || UNSPOKEN.test(type)) return false;
  return roleOf(speaker) !== 'controller' || type === 'working.sanction';
}

/** Each of these holds a line or a gate, or may have let the other end send a train. */
const TYING =
  /^(line-clear\.(ask|grant|cancel)|authority\.issue|train\.(depart|disabled|divided)|signal\.passed|gate\.(advise|release)|ibs\.follow|[a-z-]+\.propose|(signal|instrument)\.disconnect)$/;

/** To accept one of these lets a train move. */
const PERMITTING =
  /^(ibs\.(follow|grant)|(relief|works|block-ticket)\.propose|train\.(push|set)-back|gate\.unreachable)$/;

/**
 * A command of unknown outcome is taken the safe way: as done if it ties something up, and as not
 * done if it frees or relaxes something.
 */
export function isTakenAsDone({ messages }: State, command: Command): boolean {
  if (command.type !== 'message.accept') {
    return neverExpires(command.type) || TYING.test(command.type);
  }
  return PERMITTING.test(messages.find(({ id }) => id === command.re)?.type ?? '');
}
