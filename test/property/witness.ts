/** Holds each command in one register against `actions`, a viewer's copy and the oracle. */
import { expect } from 'vitest';
import { apply, chain, EMPTY_HEAD, entryFor, membersOf, stateFor } from '../../protocol/index.js';
import { sha256 } from './chance.js';
import { SectionOracle } from './oracle/section.js';

export class Witness {
  oracle;
  #section;
  #tally;
  #viewer;
  #viewed;

  constructor(section, chance, tally) {
    this.#section = section;
    this.#tally = tally;
    this.#viewer = chance.pick(membersOf(section.state.layout));
    this.#viewed = stateFor(section.state, this.#viewer);
    this.oracle = new SectionOracle(section.state.layout);
    for (const entry of section.entries) this.oracle.see(entry);
    section.random = chance.below;
  }

  /** Gives the entry, if the command was accepted. */
  play({ post, action, fields }) {
    const section = this.#section;
    const { seq } = section.state;
    section.strict = seq % 10 === 0;
    const receipt = section.send(post, fields.type, fields);
    if (action) expect(receipt.ok, `${action.type}: ${receipt.message}`).toBe(action.possible);
    if (section.state.seq === seq) return void expect(receipt.code).toBe('INVALID');

    const entry = chain(section.last, EMPTY_HEAD.hash, sha256, () => 'salt');
    this.#viewed = apply(this.#viewed, JSON.parse(JSON.stringify(entryFor(entry, this.#viewer))));
    expect(JSON.stringify(this.#viewed)).toBe(
      JSON.stringify(stateFor(section.state, this.#viewer)),
    );
    if (!receipt.ok) {
      expect(receipt.rule).toMatch(/\d|^Appendix/);
      return void this.#tally(receipt.code);
    }
    this.oracle.see(entry);
    this.#count(entry);
    return entry;
  }

  #count({ type, data }) {
    this.#tally(type);
    if (data.authority) this.#tally(data.authority.form);
    if (type === 'message.accept') {
      const { answers } = data;
      this.#tally(
        answers.data.method && !answers.data.gate ? answers.data.method : `agreed ${answers.type}`,
      );
    }
    if (type === 'train.depart' && this.#section.state.working.tsl && !data.irregular) {
      this.#tally(data.wrongLine ? 'wrong-line train' : 'right-line train');
    }
  }
}

/** Adds the latest entries of these registers to a failure, so that it can be read. */
export function telling(sections, play) {
  try {
    play();
  } catch (error) {
    const story = sections
      .flatMap(({ entries }) => entries)
      .filter(({ type }) => !/^(refused|duty|form)/.test(type))
      .sort((one, other) => one.at.localeCompare(other.at))
      .slice(-Number(process.env.PROPERTY_STORY ?? 30))
      .map(({ section, seq, by, text }) => `${section} ${seq} ${by.post}: ${text}`);
    error.message = [error.message, ...story].join('\n');
    throw error;
  }
}
