import type { Client, Section } from '../../client-sdk/index.js';
import { roleOf, type Directory, type Entry } from '../../protocol/index.js';
import type { Railway } from './railway.js';
import { Staffing, type Door } from './staffing.js';
import { postsOf } from './trainees.js';

const TICK_MS = 50;

/** The sample division at work: a colleague at every post, and an inspector who sees all that is entered. */
export class Division {
  readonly staffing: Staffing;
  readonly #inspector: Client;
  readonly #sections = new Map<string, Section>();
  readonly #tasks: ((nowMs: number) => void)[] = [];
  #ticking: NodeJS.Timeout | undefined;

  constructor(
    server: Door,
    readonly directory: Directory,
    readonly railway: Railway,
  ) {
    this.staffing = new Staffing(server, directory, railway);
    const inspector = postsOf(directory).find((post) => roleOf(post) === 'inspector') ?? '';
    this.#inspector = this.staffing.connect(inspector);
  }

  /** A section as the inspector sees it. */
  section(id: string): Section {
    const section = this.#sections.get(id);
    if (!section) throw new Error(`The inspector has not joined ${id}.`);
    return section;
  }

  /** Nobody acts until the first tick, which comes after this has resolved. */
  async open(): Promise<void> {
    const { railway, staffing } = this;
    await Promise.all(
      railway.registers.map(async (ground) => {
        const on = { entry: (entry: Entry) => railway.observe(entry) };
        const section = await this.#inspector.join(ground.layout.id, { on });
        section.on('state', (state) => (ground.state = state));
        this.#sections.set(section.id, section);
      }),
    );
    await staffing.start();
    this.#ticking = setInterval(() => {
      const nowMs = Date.now();
      railway.runTimetable(nowMs);
      staffing.tick(nowMs, (id) => this.section(id).presence);
      for (const task of this.#tasks) task(nowMs);
    }, TICK_MS);
  }

  everyTick(task: (nowMs: number) => void): void {
    this.#tasks.push(task);
  }

  async close(): Promise<void> {
    clearInterval(this.#ticking);
    await this.staffing.close();
    this.#inspector.close();
  }
}
