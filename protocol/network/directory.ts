import type { Layout, Network, Person } from '../schemas/network.js';
import type { Post } from '../schemas/primitives.js';
import { membersOf } from './layout.js';
import { stretchesOf, stretchLayout } from './stretches.js';

/** A checked network, indexed: its sections' layouts, and who may work where. */
export class Directory {
  /** One for each register: the sections, then the stretches. */
  readonly layouts: readonly Layout[];
  readonly #people: Map<string, Person>;
  readonly #sectionsByPost = new Map<Post, Set<string>>();
  readonly #stretchStations = new Map<string, string[]>();

  constructor(readonly network: Network) {
    const { railway, rulebook, timeZone } = network;
    const stations = new Map(network.stations.map((station) => [station.code, station]));
    this.#people = new Map(network.staff.map((person) => [person.id, person]));
    const sections = network.sections.map((section): Layout => {
      const [from, to] = [stations.get(section.from), stations.get(section.to)];
      if (!from || !to) throw new Error(`Section ${section.id} ends at an unknown station.`);
      return { ...section, from, to, ...(railway && { railway }), rulebook, timeZone };
    });
    const byId = new Map(sections.map((layout) => [layout.id, layout]));
    const stretches = stretchesOf(network).map((stretch) => {
      const parts = stretch.sections.flatMap((id) => byId.get(id) ?? []);
      for (const part of parts) part.stretch = stretch;
      return stretchLayout(stretch, parts);
    });
    this.layouts = [...sections, ...stretches];
    for (const layout of this.layouts) {
      if (layout.stretch) this.#stretchStations.set(layout.id, layout.stretch.stations);
      if (network.localRules) layout.localRules = network.localRules;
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

  /** Members may, and so may every SM in a stretch, whose own choices depend on all its registers. */
  mayFollow(post: Post, section: string): boolean {
    const stations = this.#stretchStations.get(section) ?? [];
    return this.isMember(post, section) || stations.some((station) => post === `sm:${station}`);
  }
}
