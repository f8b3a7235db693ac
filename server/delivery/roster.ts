import type { Presence } from '../../protocol/index.js';

export type Member = Presence[number];

export const keyOf = ({ post, staff }: Member): string => `${post} ${staff}`;

/** Who has a socket on a register at this node, and since when the others have not. */
export class Roster {
  readonly #members = new Map<string, Member & { sockets: number; leftAtMs: number }>();

  /** Anyone not yet seen has been absent since the node started. */
  constructor(private readonly startedAtMs: number) {}

  get local(): Presence {
    return [...this.#members.values()]
      .filter(({ sockets }) => sockets > 0)
      .map(({ post, staff }) => ({ post, staff }));
  }

  /** True if this is the person's first socket. */
  enter({ post, staff }: Member): boolean {
    const key = keyOf({ post, staff });
    const member = this.#members.get(key) ?? { post, staff, sockets: 0, leftAtMs: 0 };
    this.#members.set(key, member);
    return ++member.sockets === 1;
  }

  /** True if it was their last. */
  leave(person: Member, nowMs: number): boolean {
    const member = this.#members.get(keyOf(person));
    if (!member) return false;
    member.leftAtMs = nowMs;
    return --member.sockets === 0;
  }

  leftAtMs(person: Member): number {
    return this.#members.get(keyOf(person))?.leftAtMs ?? this.startedAtMs;
  }
}
