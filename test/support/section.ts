/** Works one section through the pure engine, with no server, clock or chance. */
import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { parse } from 'yaml';
import {
  actions,
  apply,
  checkNetwork,
  CHECKS,
  citedBy,
  commandSchema,
  decide,
  Directory,
  dutyPostsOf,
  entrySchema,
  initialState,
  pnAt,
  readRequest,
  rulebookOf,
  stateSchema,
  trainNumber,
} from '../../protocol/index.js';

export const [W, X, Y, Z] = ['sm:W', 'sm:X', 'sm:Y', 'sm:Z'];
export const [G1, G2, G3] = ['gate:G1', 'gate:G2', 'gate:G3'];
export const CONTROL = 'controller:MAIN';
export const INSPECTOR = 'inspector:MAIN';

/** The drills' network as plain data, for a test to amend. */
export const drillNetwork = () => parse(readFileSync('drills/network.yaml', 'utf8'));

export function directoryOf(network = drillNetwork()) {
  const checked = checkNetwork(network);
  if (!checked.ok) throw new Error(JSON.stringify(checked.faults));
  return new Directory(checked.value);
}

export const sha256 = (text) => hash('sha256', text);

/** Any write to it throws. */
export function frozen(value) {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value;
  Object.values(value).forEach(frozen);
  return Object.freeze(value);
}

export class Section {
  entries = [];
  nowMs = Date.parse('2026-01-01T04:30:00Z');
  /** Stands in for the secure generator. */
  random = (bound) => (this.entries.length * 37) % bound;
  /** Holds every entry and state against its schema. */
  strict = true;
  /** In a stretch: its registers, by id. */
  kin = {};
  idPrefix = 'command';
  directory;
  state;
  #sent = 0;

  constructor(id, directory = directoryOf()) {
    this.directory = directory;
    this.state = initialState(directory.layouts.find((layout) => layout.id === id));
  }

  /** The first person listed for each SM and gate post takes duty. */
  staffed() {
    for (const post of dutyPostsOf(this.state.layout)) this.ok(post, 'duty.take');
    return this;
  }

  beside = (id) => this.kin[id]?.state;

  get last() {
    return this.entries.at(-1);
  }

  /**
   * Gives a command, and returns its receipt. As in a drill: left out, `checks` is every check,
   * `re` is the latest message that waits, `readBack` is right, and `staff` is the first listed.
   */
  send(post, type, { staff, ...fields } = {}) {
    const person = staff ? this.directory.person(staff) : this.directory.firstListedFor(post);
    // The registers of a stretch keep one time.
    this.nowMs = Math.max(this.nowMs, ...Object.values(this.kin).map(({ nowMs }) => nowMs));
    const at = new Date((this.nowMs += 1000)).toISOString();
    const request = readRequest(commandSchema, {
      id: `${this.idPrefix}-${++this.#sent}`,
      section: this.state.layout.id,
      sentAt: at,
      type,
      checks: Object.keys(CHECKS),
      ...this.#defaults(type, fields),
      ...fields,
    });
    if (!request.ok) return request;
    const citedSeq = citedBy(request.value);
    const { entry, receipt } = decide(this.state, request.value, {
      at,
      by: { post, staff: person.id },
      rulebook: rulebookOf(this.state.layout),
      beside: this.beside,
      cited: citedSeq && this.entries.find(({ seq }) => seq === citedSeq),
      random: this.random,
      sha256,
      ...this.contextFor(person),
    });
    if (entry) this.enter(entry);
    return receipt;
  }

  /** A subclass adds to this part of the context of a decision. */
  contextFor(person) {
    return { name: person.name };
  }

  /** The same, for a command that must be accepted. */
  ok(post, type, fields = {}) {
    const receipt = this.send(post, type, fields);
    if (!receipt.ok) throw new Error(`${post} ${type}: ${receipt.code}. ${receipt.message}`);
    return receipt;
  }

  /** Sends a message, and has its addressee accept it. */
  agree(post, type, fields = {}) {
    const receipt = this.ok(post, type, fields);
    this.ok(this.last.data.to, 'message.accept');
    return receipt;
  }

  enter(entry) {
    // States share their parts, so no rule may write to an earlier one.
    this.state = frozen(apply(this.state, entry));
    this.entries.push(frozen(entry));
    if (!this.strict) return;
    const chained = { ...entry, prev: '0'.repeat(64), hash: '0'.repeat(64) };
    expect(entrySchema.parse(chained)).toStrictEqual(JSON.parse(JSON.stringify(chained)));
    expect(stateSchema.parse(this.state)).toStrictEqual(JSON.parse(JSON.stringify(this.state)));
  }

  actions(post, type) {
    return actions(this.state, post, { beside: this.beside, clock: this.clock }).filter(
      (action) => !type || action.type === type,
    );
  }

  #defaults(type, fields) {
    const { messages, trains } = this.state;
    if (type.startsWith('message.')) {
      const re = fields.re ?? messages.at(-1)?.id ?? 'no-message';
      return { re, readBack: pnAt(this.state, messages.find(({ id }) => id === re)?.seq) ?? 10 };
    }
    if (type !== 'line-clear.confirm') return {};
    const train = trains.find(({ train }) => train === trainNumber(fields.train));
    return { readBack: pnAt(this.state, train?.grantSeq) ?? 10 };
  }
}

/** A section of the drills' network, with everyone on duty. */
export const given = (id, network) => new Section(id, directoryOf(network)).staffed();

/** Every register of a network with one stretch, by id, with everyone on duty. */
export function givenStretch(network) {
  const directory = directoryOf(network);
  const kin = {};
  for (const { id } of directory.layouts.filter(({ stretch }) => stretch)) {
    kin[id] = Object.assign(new Section(id, directory), { kin }).staffed();
  }
  return kin;
}

/** The network of the drills on equipment: signals, an intermediate block signal and a stretch. */
export const equippedNetwork = () => parse(readFileSync('drills/equipped-network.yaml', 'utf8'));
