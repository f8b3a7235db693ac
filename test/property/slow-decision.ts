/**
 * A command as the server decides it in a stretch: it takes its own register's state, then reads each
 * of the others at a moment of its own, and commits only if its own register has not moved.
 */
import { registersBeside } from '../../protocol/network/layout.js';

export class SlowDecision {
  section;
  #move;
  #state;
  #unread;
  #read = new Map();

  /** Whether the verdict on a move can turn on another register. */
  static suits = ({ fields }) =>
    /^(working\.propose|message\.accept|line-clear\.ask|train\.(stable|depart))/.test(fields.type);

  constructor(move) {
    const { section } = move;
    this.section = section;
    this.#move = move;
    this.#state = section.state;
    this.#unread = registersBeside(section.state.layout);
  }

  get isReady() {
    return this.#unread.length === 0;
  }

  get isOvertaken() {
    return this.section.state !== this.#state;
  }

  get isStale() {
    return [...this.#read].some(([id, state]) => this.section.kin[id].state !== state);
  }

  readSome(chance) {
    const now = this.#unread.filter(() => chance.odds(0.6));
    for (const id of now) this.#read.set(id, this.section.kin[id].state);
    this.#unread = this.#unread.filter((id) => !now.includes(id));
  }

  /** Decides on what it read, unless the append would fail. */
  finish(commit) {
    if (this.isOvertaken) return;
    const { section } = this;
    const { beside } = section;
    // What `actions` said was of other reads than these.
    const { post, fields } = this.#move;
    section.beside = (id) => this.#read.get(id);
    commit({ section, post, fields });
    section.beside = beside;
  }
}
