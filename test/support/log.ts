/** One SM's own log through the pure engine, with no device, server or clock. */
import {
  chain,
  directionFrom,
  dutyAt,
  opposite,
  pnAt,
  reckon,
  stateFor,
} from '../../protocol/index.js';
import { Section, sha256 } from './section.js';

let opened = 0;

export class Log extends Section {
  /** Its entries as a device keeps them, and how many of them the register has. */
  chained = [];
  uploaded = 0;
  /** How far the device's clock has been set ahead of the steady one. */
  aheadMs = 0;
  basis;

  /** It starts from what `post` has of the register now. Call `begin` next. */
  constructor(
    public register: Section,
    public post: string,
  ) {
    super(register.state.layout.id, register.directory);
    this.state = stateFor(register.state, post);
    this.nowMs = register.nowMs;
    this.idPrefix = `log${++opened}-of-${post}`;
    const others = Object.entries(register.kin).map(([id, { state }]) => [id, state]);
    this.beside = (id) => Object.fromEntries(others)[id];
    this.random = (bound) => (this.entries.length * 37 + post.charCodeAt(3) * 11) % bound;
  }

  get clock() {
    return { nowMs: this.nowMs, steadyMs: this.nowMs - this.aheadMs };
  }

  override contextFor(person) {
    const keeper = this.state.alone ? dutyAt(this.state, this.post) : undefined;
    const speaker = this.#speaker ?? this.post;
    return {
      by: { post: speaker, staff: keeper?.staff ?? person.id },
      name: keeper?.name ?? person.name,
      ownLog: { steadyMs: this.clock.steadyMs, basis: this.basis },
    };
  }

  #speaker;

  override send(post, type, fields = {}) {
    this.#speaker = post;
    return super.send(post, type, fields);
  }

  override enter(entry) {
    super.enter(entry);
    const prev = this.chained.at(-1)?.hash ?? '1'.repeat(64);
    this.chained.push(
      chain(JSON.parse(JSON.stringify(entry)), prev, sha256, () => 'ab'.repeat(32)),
    );
  }

  begin(contact = 'telephone') {
    this.own('alone.begin', { contact });
    return this;
  }

  /** This SM's own command, which must be accepted. */
  own(type, fields = {}) {
    return this.ok(this.post, type, fields);
  }

  /** The same, but it may be refused. */
  try(type, fields = {}) {
    return this.send(this.post, type, fields);
  }

  wait(minutes) {
    this.nowMs += minutes * 60_000;
    return this;
  }

  /** Gives the register the entries that it lacks, or the first `count` of them. */
  upload(count = Infinity) {
    const { register, post } = this;
    register.nowMs = Math.max(register.nowMs, this.nowMs);
    for (const entry of this.chained.slice(this.uploaded, this.uploaded + count)) {
      register.ok(post, 'offline.entry', { entry });
      this.uploaded++;
    }
    return this;
  }

  close() {
    this.own('alone.end');
    return this.upload();
  }
}

export const alone = (register, post, contact = 'telephone') =>
  new Log(register, post).begin(contact);

/** `speaker` does something in his own log, and says so. `listener` takes it down, and that receipt is given. */
export function tell(speaker: Log, listener: Log, type, fields = {}) {
  const { pn } = speaker.own(type, fields);
  // Each log has its own id for a message, and both go by the last that waits.
  return listener.send(speaker.post, type, { ...fields, ...(pn && { pn }) });
}

export function told(speaker: Log, listener: Log, type, fields = {}) {
  const receipt = tell(speaker, listener, type, fields);
  if (!receipt.ok) throw new Error(`${listener.post} hears ${type}: ${receipt.message}`);
  return receipt;
}

/** A message and its acceptance, by telephone. */
export function agreeByTelephone(one: Log, other: Log, type, fields = {}, answer = {}) {
  told(one, other, type, fields);
  told(other, one, 'message.accept', answer);
}

/** This station's gateman accepts a message by telephone. */
export function agreeWithGate(log: Log, type, fields) {
  const { pn } = log.own(type, fields);
  log.ok(`gate:${fields.gate}`, 'message.accept', { pn: pn === 55 ? 56 : 55 });
}

/** The Private Numbers that an enquiry must quote, from the asker's own log. */
export function lastPnsIn(log: Log) {
  const [ask] = log.actions(log.post, 'line-clear.ask');
  return ask.lastPnsOf?.map(({ seq }) => pnAt(log.state, seq));
}

/** What an SM states on T/I 602, in the register or in a log. */
export function lastTrainsOf({ state }: Section, post) {
  const outwards = directionFrom(state.layout, post);
  const last = (direction) =>
    reckon(state)
      .trains.filter((each) => each.direction === direction && each.ended?.event === 'arrived')
      .map(({ ended }) => ended)
      .sort((one, other) => one.at.localeCompare(other.at) || one.row - other.row)
      .at(-1)?.train;
  return { lastSent: last(outwards), lastArrived: last(opposite(outwards)) };
}

/** The two SMs exchange T/I 602 on the server. */
export function restore(register: Section, one, other) {
  register.ok(one, 'restoration.propose', lastTrainsOf(register, one));
  return register.ok(other, 'message.accept', lastTrainsOf(register, other));
}

/** A train runs from `from` to `to` with no communication. Gives the code that its driver carries, if it has one. */
export function runWithout(from: Log, to: Log, type, fields) {
  const { train } = fields;
  from.own(type, fields);
  const { sealed, data } = from.last;
  from.own('train.depart', { train });
  const nowMs = Math.max(from.nowMs, to.nowMs) + 5 * 60_000;
  from.nowMs = to.nowMs = nowMs;
  to.own('interruption.sight', { train, line: data.line });
  if (data.wrongLine) to.own('train.admit', { train });
  to.own('train.arrive', { train });
  return sealed?.code;
}

/** The same for one that carries messages, which are entered at the other end. */
export function carry(from: Log, to: Log, fields) {
  to.own('carried.enter', { code: runWithout(from, to, 'interruption.carry', fields) });
}
