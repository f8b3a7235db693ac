import { randomUUID } from 'node:crypto';
import { Client } from '../../client-sdk/index.js';
import { dutyAt, isStretch, roleOf } from '../../protocol/index.js';
import type {
  Directory,
  Post,
  Presence,
  TrainingPass,
  TrainingPost,
} from '../../protocol/index.js';
import type { RunningServer } from '../../server/index.js';
import { Queue } from '../../server/queue.js';
import { Colleague } from './colleague.js';
import type { Railway } from './railway.js';
import { colleagueAt, postsOf, traineeAt } from './trainees.js';

/** Where colleagues connect: one server, or a balancer in front of several. */
export type Door = Pick<RunningServer, 'url' | 'tokenFor'>;

/** Outlasts a reload on a slow link, so `--speed` does not shorten it. */
const GONE_AFTER_MS = 15_000;

/** One whose link is cut is known only by his page's calls, which a hidden tab makes once a minute. */
const CUT_OFF_GONE_AFTER_MS = 90_000;

/** A person's hold on a post. It outlives their going, so that a laptop which wakes has it again. */
interface Visit {
  sections: readonly string[];
  seenAtMs: number;
  isHere: boolean;
  device: string;
}

/** Who works each post: its colleague, a person, or for a silenced gate nobody. */
export class Staffing {
  readonly #colleagues: Map<Post, Colleague>;
  readonly #visits = new Map<Post, Visit>();
  readonly #silenced = new Set<Post>();
  readonly #changes = new Queue();
  #isClosed = false;

  constructor(
    private readonly server: Door,
    private readonly directory: Directory,
    private readonly railway: Railway,
  ) {
    const worked = postsOf(directory).filter((post) => roleOf(post) !== 'inspector');
    this.#colleagues = new Map(
      worked.map((post) => [post, new Colleague(post, () => this.connect(post), railway)]),
    );
  }

  get size(): number {
    return this.#colleagues.size;
  }

  /** A new connection for a post's own member of staff. */
  connect(post: Post): Client {
    return new Client({ url: this.server.url, token: () => this.colleagueToken(post) });
  }

  colleagueToken(post: Post): string {
    return this.server.tokenFor(colleagueAt(this.directory, post).id, post);
  }

  heldBy(post: Post): TrainingPost['heldBy'] {
    if (this.#visits.get(post)?.isHere) return 'person';
    return this.#colleagues.has(post) && !this.isSilenced(post) ? 'colleague' : 'nobody';
  }

  isSilenced(post: Post): boolean {
    return this.#silenced.has(post);
  }

  isCutOff(post: Post): boolean {
    return this.railway.cutOff.has(traineeAt(post));
  }

  setLink(post: Post, isCut: boolean): void {
    const visit = this.#visits.get(post);
    if (!visit || this.isCutOff(post) === isCut) return;
    visit.seenAtMs = Date.now();
    if (!isCut) return this.#mendLink(post);
    this.railway.cutOff.add(traineeAt(post));
    for (const id of visit.sections) {
      const { layout, unheardFrom } = this.railway.ground(id);
      if (!isStretch(layout)) unheardFrom.add(post);
    }
  }

  stay(post: Post): void {
    const visit = this.#visits.get(post);
    if (visit && this.isCutOff(post)) visit.seenAtMs = Date.now();
  }

  async start(): Promise<void> {
    await this.#changes.run(() =>
      Promise.all([...this.#colleagues.keys()].map((post) => this.#seat(post))),
    );
  }

  /** Resolves once the colleague has left duty in these sections. A reload finds all as it was. */
  async take(post: Post, sections = this.directory.sectionsOf(post)): Promise<TrainingPass> {
    const earlier = this.#visits.get(post);
    const device = earlier?.isHere ? earlier.device : randomUUID();
    this.#visits.set(post, { sections, seenAtMs: Date.now(), isHere: true, device });
    this.#silenced.delete(post);
    await this.#reseat(post);
    return { token: this.server.tokenFor(traineeAt(post), post), device };
  }

  handBack(post: Post): Promise<void> {
    this.#visits.delete(post);
    this.#mendLink(post);
    return this.#reseat(post);
  }

  silence(post: Post, isSilent: boolean): Promise<void> {
    if (isSilent) this.#silenced.add(post);
    else this.#silenced.delete(post);
    return this.#reseat(post);
  }

  tick(nowMs: number, presenceIn: (section: string) => Presence): void {
    for (const [post, visit] of this.#visits) {
      const isCutOff = this.isCutOff(post);
      for (const id of isCutOff ? [] : visit.sections) {
        if (!presenceIn(id).some(({ staff }) => staff === traineeAt(post))) continue;
        visit.seenAtMs = nowMs;
        this.railway.ground(id).unheardFrom.delete(post);
      }
      const patienceMs = isCutOff ? CUT_OFF_GONE_AFTER_MS : GONE_AFTER_MS;
      const isHere = nowMs - visit.seenAtMs < patienceMs;
      if (isHere === visit.isHere) continue;
      visit.isHere = isHere;
      if (isHere) this.#silenced.delete(post);
      else this.#mendLink(post);
      this.#reseat(post).catch(console.error);
    }
    // A screen that was left open can still take duty at a post that has been handed back.
    for (const { state, people } of this.#changes.length === 0 ? this.railway.registers : []) {
      const intruder = state.duty.find((holder) => !this.#belongs(holder, people));
      if (intruder) this.#reseat(intruder.post).catch(console.error);
    }
    for (const colleague of this.#colleagues.values()) colleague.tick(nowMs);
  }

  /** Waits for a change under way: one who connected after the closing would never be closed. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#changes.idle();
    for (const colleague of this.#colleagues.values()) colleague.disconnect();
  }

  #mendLink(post: Post): void {
    this.railway.cutOff.delete(traineeAt(post));
  }

  #reseat(post: Post): Promise<void> {
    return this.#changes.run(() => this.#seat(post));
  }

  async #seat(post: Post): Promise<void> {
    const colleague = this.#colleagues.get(post);
    if (!colleague || this.#isClosed) return;
    const visit = this.#visits.get(post);
    const taken = visit?.isHere ? visit.sections : [];
    const sections = this.directory.sectionsOf(post);
    for (const id of sections) {
      const { people } = this.railway.ground(id);
      if (taken.includes(id)) people.add(post);
      else people.delete(post);
    }
    if (this.isSilenced(post)) colleague.disconnect();
    else await colleague.work(sections.filter((id) => !taken.includes(id)));
    for (const id of sections) {
      const { state, people } = this.railway.ground(id);
      const holder = dutyAt(state, post);
      if (holder && !this.#belongs(holder, people)) await this.#endDuty(id, post, holder.staff);
    }
  }

  #belongs({ post, staff }: { post: Post; staff: string }, people: ReadonlySet<Post>): boolean {
    return people.has(post) === (staff === traineeAt(post));
  }

  /** LR 2: the controller ends the duty of one who has gone. He is called in if a person has his board. */
  async #endDuty(id: string, post: Post, staff: string): Promise<void> {
    const controller = this.connect(`controller:${this.railway.ground(id).layout.board}`);
    try {
      const section = await controller.join(id);
      if (dutyAt(section.state, post)?.staff !== staff) return;
      await section.send({ type: 'duty.leave', post, reason: 'No longer at the post' });
    } finally {
      controller.close();
    }
  }
}
