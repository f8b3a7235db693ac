/** Sees every entry as it is made, moves the trains that they start, and holds all to the rules. */
import { expect } from 'vitest';
import { HEARD, madeIn, rulebookOf } from '../../protocol/index.js';
import { eventIn } from './chores.js';
import { isCleared, MINUTE_MS } from './world.js';

const PERMISSIONS =
  /^(line-clear\.(ask|grant|confirm)|authority\.issue|train\.depart|working\.propose|line\.reopen)$/;

export function insist(holds, otherwise) {
  if (!holds) throw new Error(otherwise());
}

function serialsIn({ data }) {
  if (data.authority) return [data.authority, ...(data.authority.papers ?? [])];
  return data.serial && !data.command ? [{ ...data, form: data.to ? 'message' : data.form }] : [];
}

const summaryOf = ({ type, data: { train, event, method, line, contact, reason, answers } }) =>
  [type, answers?.type, train ?? answers?.data.train, event, method, line, contact]
    .concat(type === 'refused' ? reason : [])
    .filter(Boolean)
    .join(' ');

/** The trains that an SM's console would let go now on a Line Clear of either kind. */
function heldBy(master) {
  if (!master.device.desk) return [];
  const { state, outwards: heading } = master;
  const may = (type, train) => master.preview({ type, train, asks: 0 }).possible;
  const held = state.trains
    .filter(({ direction, departure }) => direction === heading && !departure)
    .filter(({ train }) => !master.hasSeen(train, 'left'))
    .filter(({ train }) => may('train.depart', train) || may('authority.issue', train))
    .map((open) => ({ ...open, heading, ...master.warrantOf(open) }));
  if (state.alone?.held && may('interruption.carry', 'NEXT')) {
    held.push({ train: 'NEXT', line: state.alone.held.line, heading, warrant: 'conditional' });
  }
  return held;
}

const described = ({ train, heading, warrant }) => `${heading} train ${train} (${warrant})`;

export class Witness {
  /** Each number that has been used, and the log that used it. */
  #serials = new Map();
  #isUnsettled = false;
  /** When each SM last proposed T/I 602. */
  #proposedMs = {};
  /** The SDK swallows what its store and its link throw, so a breach is kept for `look`. */
  #breach;

  constructor(private line) {}

  entered = (entry) => {
    try {
      this.#entered(entry);
    } catch (error) {
      this.#breach ??= error;
    }
  };

  /** Nothing opposes a train that has Line Clear: not even a vehicle that has none. */
  look() {
    if (this.#breach) throw this.#breach;
    const { world, masters } = this.line;
    const all = [...world.trains, ...masters.flatMap(heldBy)];
    for (const one of all.filter(isCleared)) {
      const other = all.find(({ line, heading }) => line === one.line && heading !== one.heading);
      insist(!other, () => `Opposed: ${described(one)} by ${described(other)}`);
    }
  }

  /** Every entry of every surviving log is in the register once, in order and unchanged. */
  audit() {
    const { register, masters, world } = this.line;
    const uploaded = register.entries.filter(({ type }) => type === 'offline.entry').map(madeIn);
    for (const { id, entries } of masters.flatMap(({ device }) => device.store.logs)) {
      expect(uploaded.filter(({ offline }) => offline.log === id)).toEqual(entries);
      world.tally('log audited');
    }
  }

  #entered(entry) {
    const { world, masters } = this.line;
    const { type, by, data, offline } = entry;
    const master = masters.find(({ post }) => post === by.post);
    const place = offline ? 'log' : 'server';
    const isOwn = by.staff !== HEARD;
    if (!offline) this.#inRegister(entry, master);
    if (type === 'offline.entry') return world.tell(`  upload ${by.post} ${data.made.type}`);
    const keeper = offline?.post ?? by.post;
    world.tell(
      `${keeper} ${place} ${offline?.basis ?? ''}${isOwn ? '' : 'hears'} ${summaryOf(entry)}`,
    );
    if (offline?.basis) world.tally(offline.basis);
    if (data.answers?.type === 'restoration.propose' && type === 'message.accept') {
      this.#restored(data.to, place);
    }
    if (!isOwn) return;
    world.tally(`${place} ${type}`);
    if (type === 'message.accept') {
      world.tally(`${place} agreed ${data.answers.data.method ?? data.answers.type}`);
    }
    if (type === 'restoration.propose') this.#proposedMs[by.post] = world.nowMs;
    if (type === 'train.depart' && !master.hasSeen(data.train, 'left')) this.#start(master, data);
    for (const { form, serial } of serialsIn(entry)) {
      const number = `${by.post} ${form} No. ${serial}`;
      insist(!this.#isTaken(number, master), () => `Used twice: ${number}`);
      this.#serials.set(number, offline?.log);
    }
  }

  /** Nobody can steer clear of a log that was lost before any of it was uploaded. */
  #isTaken(number, { device, register }) {
    const log = this.#serials.get(number);
    if (!log) return this.#serials.has(number);
    return (
      device.store.logs.some(({ id }) => id === log) ||
      register.entries.some(({ data }) => data.made?.id === log)
    );
  }

  #inRegister(entry, master) {
    const { type, data, seq } = entry;
    const made = data.made ?? entry;
    const event = made.by.post === master?.post && eventIn(made);
    const key = event && `${made.data.train} ${event}`;
    if (key && !master.entered.has(key)) master.entered.set(key, seq);
    if (type === 'offline.lost') master.hasLostLog = false;
    const act = type === 'message.accept' ? data.answers.type : type;
    insist(!this.#isUnsettled || !PERMISSIONS.test(act), () => `Permitted too soon: ${act}`);
    if (type === 'offline.entry' || type === 'offline.lost') this.#isUnsettled = true;
    if (type === 'message.accept' && act === 'restoration.propose') this.#isUnsettled = false;
  }

  /** The SM who accepts cannot know what the other has done alone since he proposed it. */
  #restored(proposer, place) {
    const { world } = this.line;
    const isKnowable = ({ from, leftMs }) =>
      from !== proposer || leftMs < this.#proposedMs[proposer];
    const out = world.trains.filter(isKnowable);
    insist(out.length === 0, () => `Restored in the ${place} with ${out.map(described)} out`);
  }

  #start(master, { train: number, direction, line, wrongLine }) {
    const { world, register } = this.line;
    const train = {
      ...master.drivers.get(number),
      ...{ train: number, direction, heading: direction, line },
      ...{ from: master.post, leftMs: world.nowMs },
    };
    master.sees('left', train);
    // Its departure was in doubt for so long that the signal has gone back.
    if (train.warrant === 'signals' && !world.signalsClearFor(train)) {
      return master.sees('returned', train);
    }
    if (wrongLine) world.tally(`wrong line on ${train.warrant}`);
    if (world.against(train).length > 0) world.tally('opposed without Line Clear');
    if (!['line-clear', 'signals'].includes(train.warrant)) this.#spaced(train, register.state);
    world.enter(train);
  }

  #spaced(train, { layout }) {
    const { world } = this.line;
    const { noCommunication } = rulebookOf(layout);
    const { intervalMinutes } =
      noCommunication[train.warrant === 'interval' ? layout.system : 'singleLine'];
    for (const ahead of world.on(train.line).filter(({ from }) => from === train.from)) {
      const minutes = (train.leftMs - ahead.leftMs) / MINUTE_MS;
      insist(minutes >= intervalMinutes, () => `Too close: ${minutes} min behind ${ahead.train}`);
      world.tally(`followed on ${train.warrant}`);
    }
  }
}
