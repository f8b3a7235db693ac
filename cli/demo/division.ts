import { connect, EMPTY_HEAD, type Client, type Section } from '../../client-sdk/index.js';
import { membersOf, roleOf, type Directory, type Entry, type Post } from '../../protocol/index.js';
import type { RunningServer } from '../../server/index.js';
import { startColleague } from './colleague.js';
import { EPISODE_SECTION } from './episode.js';
import { printEntry } from './printer.js';
import type { Railway } from './railway.js';

/** A new train starts at the end of each line this often, in thinking times. */
const SUPPLY_EVERY = 40;

/** The sample division at work: a colleague at every post, and an inspector who prints the register. */
export class Division {
  readonly #clients: Client[] = [];
  #supplying: NodeJS.Timeout | undefined;

  constructor(
    private readonly server: RunningServer,
    private readonly directory: Directory,
    private readonly railway: Railway,
  ) {}

  get staffCount(): number {
    return this.#workedPosts.length;
  }

  /** Gives the episode's section. */
  async watch(printsAll: boolean): Promise<Section> {
    const inspector = this.#posts.find((post) => roleOf(post) === 'inspector') ?? '';
    const client = await connect({ url: this.server.url, token: this.#tokenFor(inspector) });
    this.#clients.push(client);
    for (const layout of this.directory.layouts) {
      if (!printsAll && layout.id !== EPISODE_SECTION) continue;
      const on = { entry: (entry: Entry) => printEntry(entry, layout, printsAll) };
      await client.join(layout.id, { after: EMPTY_HEAD, on });
    }
    return client.join(EPISODE_SECTION);
  }

  async staff(): Promise<void> {
    const { server, railway } = this;
    await Promise.all(
      this.#workedPosts.map(async (post) => {
        this.#clients.push(await startColleague(server.url, this.#tokenFor(post), railway));
      }),
    );
    this.#supplyEnds();
    this.#supplying = setInterval(() => this.#supplyEnds(), SUPPLY_EVERY * railway.thinkMs);
  }

  close(): void {
    clearInterval(this.#supplying);
    for (const client of this.#clients) client.close();
  }

  get #posts(): Post[] {
    return [...new Set(this.directory.layouts.flatMap(membersOf))];
  }

  get #workedPosts(): Post[] {
    return this.#posts.filter((post) => roleOf(post) !== 'inspector');
  }

  #tokenFor(post: Post): () => string {
    return () => this.server.tokenFor(this.directory.firstListedFor(post)?.id ?? '', post);
  }

  #supplyEnds(): void {
    const { layouts } = this.directory;
    for (const { id, from, to, lines } of layouts) {
      const sameLine = layouts.filter((each) => each.lines === lines);
      if (!sameLine.some((each) => each.to.code === from.code)) this.railway.supply(id, 'up');
      if (!sameLine.some((each) => each.from.code === to.code)) this.railway.supply(id, 'down');
    }
  }
}
