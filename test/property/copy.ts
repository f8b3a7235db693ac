/** Lawful steps on a copy of a register, for the way back. */
import { apply, CHECKS, decide, dutyAt, dutyPostsOf, rulebookOf } from '../../protocol/index.js';
import { CONTROL } from '../support/section.js';
import { TEXTS } from './moves.js';

const EVERY_CHECK = Object.keys(CHECKS);

/** Like a `Section`, but it neither parses nor freezes, since most of a run's commands are its. */
export class Copy {
  last;
  kin = {};
  #sent = 0;

  constructor({ state, directory, nowMs }) {
    Object.assign(this, { state, directory, at: new Date(nowMs).toISOString() });
  }

  beside = (id) => this.kin[id]?.state;

  send(post, type, fields) {
    const { state, at, beside } = this;
    const { id: staff, name } = this.directory.firstListedFor(post);
    const envelope = { id: `way-back-${++this.#sent}`, type, sentAt: at, checks: EVERY_CHECK };
    const rulebook = rulebookOf(state.layout);
    const context = { at, by: { post, staff }, name, rulebook, beside, random: () => 0 };
    const { entry, receipt } = decide(state, Object.assign(envelope, TEXTS, fields), context);
    if (receipt.ok) this.state = apply(state, entry);
    this.last = entry ?? { text: receipt.message };
    return receipt;
  }

  /** Whether the command was accepted and, if it is a message, agreed. */
  tries(post, type, fields = {}) {
    if (!this.send(post, type, fields).ok) return false;
    const { id: re, data, sealed } = this.last;
    if (data.subject)
      this.does(data.to, 'message.accept', { re, readBack: sealed.pn, trains: fields.trains });
    return true;
  }

  does(post, type, fields = {}) {
    if (!this.tries(post, type, fields)) throw new Error(`Dead end. ${this.last.text}`);
  }

  /** The despatching SM, then the receiving SM. */
  ends(direction = 'up') {
    const { from, to } = this.state.layout;
    return (direction === 'up' ? [from, to] : [to, from]).map(({ code }) => `sm:${code}`);
  }

  /** The SM of a gate or a signal. */
  masterOf(id) {
    const { gates, signals = [] } = this.state.layout;
    return `sm:${[...gates, ...signals].find((each) => each.id === id).station}`;
  }

  handOver() {
    const { layout, gates, trains } = this.state;
    for (const post of dutyPostsOf(layout)) {
      const holder = dutyAt(this.state, post)?.staff;
      if (holder === this.directory.firstListedFor(post).id) continue;
      if (holder) this.does(CONTROL, 'duty.leave', { post });
      const inCharge = gates.find((gate) => `gate:${gate.id}` === post)?.holds ?? trains;
      this.does(post, 'duty.take', { trains: inCharge.map(({ train }) => train) });
    }
  }

  holdGates(train, direction) {
    for (const { id: gate, noticeDue } of this.state.gates) {
      if (noticeDue) this.does(this.masterOf(gate), 'gate.inform', { gate });
      this.does(this.masterOf(gate), 'gate.advise', { gate, train, direction });
    }
  }

  /** Runs an up train through in normal working, and gives its authority. */
  prove(train = 'PROOF') {
    const [near, far] = this.ends();
    this.holdGates(train, 'up');
    if (this.state.layout.system === 'absolute') {
      this.does(near, 'line-clear.ask', { train });
      this.does(far, 'line-clear.grant', { train });
      this.does(near, 'line-clear.confirm', { train, readBack: this.last.sealed.pn });
    }
    this.does(near, 'authority.issue', { train });
    const { authority } = this.last.data;
    this.does(near, 'train.depart', { train });
    this.does(far, 'train.arrive', { train });
    return authority;
  }
}
