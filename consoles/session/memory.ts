/** What this device remembers of each post, so that its console opens with the server gone. */
import { isUsable, type Client, type Memory, type Section } from '../../client-sdk/index.js';
import { LIMITS, roleOf, type Command, type Post } from '../../protocol/index.js';
import { database, write } from './database.js';
import { keepLatest } from './latest.js';

const REFRESH_MS = 4000;

const vouchedMs = ({ vouchedAt }: Memory): number => Date.parse(vouchedAt);

export const ageOf = (memory: Memory): number =>
  Date.now() + memory.wallOffsetMs - vouchedMs(memory);

/** Each post's memory that this version can use, the newest first, without its commands. */
export async function recallAll(): Promise<Memory[]> {
  const all = await database()
    .then((opened) => opened.getAll('memories'))
    .catch(() => []);
  return all.filter(isUsable).sort((one, other) => vouchedMs(other) - vouchedMs(one));
}

/** The commands that any tab left unsettled at this post, in the order in which they were given. */
export async function recallPending(post: Post): Promise<Command[]> {
  const left = await database()
    .then((opened) => opened.getAllFromIndex('pending', 'post', post))
    .catch(() => []);
  return left
    .map(({ command }) => command)
    .sort((one, other) => one.sentAt.localeCompare(other.sentAt));
}

/** Whether `next` may take the place of `kept`, which another tab may have written. */
export function supersedes(next: Memory, kept: Memory, isLive: boolean): boolean {
  const laterMs = vouchedMs(next) - vouchedMs(kept);
  // A restored register is shorter, so time decides. A live tab is right even if the clock went back.
  if (Math.abs(laterMs) > LIMITS.beatAgeMs) return laterMs > 0 || isLive;
  const leads = Object.entries(next.sections).map(
    ([id, { head }]) => head.seq - (kept.sections[id]?.head.seq ?? 0),
  );
  return leads.every((lead) => lead >= 0) && (laterMs >= 0 || leads.some((lead) => lead > 0));
}

/** Writes one client's memory to the device. */
export class Keeper {
  /** The commands that this tab has stored or taken over. */
  readonly #answersFor = new Set<string>();
  #sections: Section[] = [];
  #isWriting = false;
  #isBehind = false;

  constructor(private readonly client: Client) {}

  /** Saves now and at every change, until the client is closed. */
  follow(sections: Section[]): void {
    const { client } = this;
    const changed = (): void => void this.#saveInTurn();
    this.#sections = [...new Set(sections.flatMap((section) => [section, ...section.beside]))];
    for (const section of this.#sections) {
      section.on('state', () => {
        keepLatest(client, section.id);
        changed();
      });
    }
    for (const { command } of client.pending) this.#answersFor.add(command.id);
    const timer = setInterval(() => client.link.state === 'live' && changed(), REFRESH_MS);
    client.on('pending', changed);
    client.on('link', ({ state }) => (state === 'closed' ? clearInterval(timer) : changed()));
    changed();
    // Otherwise the browser may clear it when the disk is short.
    if ('storage' in navigator) navigator.storage.persist().catch(console.warn);
  }

  /** Resolves when the client's memory, as it is now, is stored or cannot be. */
  async save(): Promise<void> {
    // Closing empties the outbox without learning anything.
    if (this.client.link.state === 'closed') return;
    const { pending, ...rest } = this.client.memory();
    const memory = { ...rest, pending: [] };
    const { post } = memory.identity;
    const isLive = this.#sections.every(({ link }) => link.state === 'live');
    const settled = [...this.#answersFor].filter((id) => !pending.some((each) => each.id === id));
    for (const { id } of pending) this.#answersFor.add(id);
    const durability = roleOf(post) === 'sm' ? 'strict' : 'default';

    const isStored = await write((opened) => {
      const transaction = opened.transaction(['memories', 'pending'], 'readwrite', { durability });
      const memories = transaction.objectStore('memories');
      const commands = transaction.objectStore('pending');
      return Promise.all([
        transaction.done,
        ...pending.map((command) => commands.put({ post, command })),
        ...settled.map((id) => commands.delete(id)),
        memories
          .get(post)
          .then((kept) =>
            !kept || supersedes(memory, kept, isLive) ? memories.put(memory, post) : undefined,
          ),
      ]);
    });
    if (isStored) for (const id of settled) this.#answersFor.delete(id);
  }

  /** Changes that come during a write share the next one. */
  async #saveInTurn(): Promise<void> {
    this.#isBehind = true;
    if (this.#isWriting) return;
    this.#isWriting = true;
    while (this.#isBehind) {
      this.#isBehind = false;
      await this.save();
    }
    this.#isWriting = false;
  }
}
