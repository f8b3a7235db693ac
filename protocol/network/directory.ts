import type { Layout, Network, Person } from '../schemas/network.js';
import type { Post } from '../schemas/primitives.js';
import { membersOf } from './layout.js';

/** A checked network, indexed: its sections' layouts, and who may work where. */
export class Directory {
  readonly layouts: readonly Layout[];
  readonly #people: Map<string, Person>;
  readonly #sectionsByPost = new Map<Post, Set<string>>();

  constructor(readonly network: Network) {
    const { railway, rulebook, timeZone } = network;
    const stations = new Map(network.stations.map((station) => [station.code, station]));
    this.#people = new Map(network.staff.map((person) => [person.id, person]));
    this.layouts = network.sections.map((section) => {
      const [from, to] = [stations.get(section.from), stations.get(section.to)];
      if (!from || !to) throw new Error(`Section ${section.id} ends at an unknown station.`);
      return { ...section, from, to, ...(railway && { railway }), rulebook, timeZone };
    });
    for (const layout of this.layouts) {
      for (const post of membersOf(layout)) {
        const sections = this.#sectionsByPost.get(post) ?? new Set();
        this.#sectionsByPost.set(post, sections.add(layout.id));
      }
    }
  }

  person(staff: string): Person | undefined {
    return this.#people.get(staff);
  }

  firstListedFor(post: Post): Person | undefined {
    return this.network.staff.find((person) => person.posts.includes(post));
  }

  /** Sections that join the same two stations. That is lawful, but may be one track listed twice. */
  parallelSections(): string[][] {
    const byEnds = new Map<string, string[]>();
    for (const { id, from, to } of this.network.sections) {
      const ends = [from, to].sort().join(' ');
      byEnds.set(ends, [...(byEnds.get(ends) ?? []), id]);
    }
    return [...byEnds.values()].filter((ids) => ids.length > 1);
  }

  sectionsOf(post: Post): string[] {
    return [...(this.#sectionsByPost.get(post) ?? [])];
  }

  isMember(post: Post, section: string): boolean {
    return this.#sectionsByPost.get(post)?.has(section) ?? false;
  }
}
