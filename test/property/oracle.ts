/** What is so on the ground, worked out from accepted entries alone. It never reads the engine's state. */
import { expect } from 'vitest';

export class Oracle {
  #layout;
  /** Trains with a Line Clear or an authority, or on the move, by run. */
  #authorised = new Map();
  #gates = new Map();
  #tslLine;
  #wrongLine = false;
  /** The runs that left in order since the last change of working, and have not come back. */
  #sent = new Set();
  #isDanger = false;
  #blocks = new Set();

  constructor(layout) {
    this.#layout = layout;
    for (const gate of layout.gates) {
      this.#gates.set(gate.id, { ...gate, holds: new Map(), isManned: false });
    }
  }

  see(entry) {
    const { type, data, by } = entry;
    const gate = this.#gates.get(data.gate ?? (data.post ?? by.post).replace('gate:', ''));
    if (['line-clear.grant', 'authority.issue', 'train.depart'].includes(type)) this.#goes(entry);
    if (data.irregular || type === 'danger.raise') this.#stop();
    if (type === 'train.arrive' && data.complete) this.#ends(data);
    if (type === 'train.arrive' && !data.complete && data.run) {
      this.#authorised.set(data.run, { ...data, hasLeft: true, isIrregular: true });
    }
    if (type === 'duty.take' && gate) gate.isManned = true;
    if (type === 'duty.leave' && gate) gate.isManned = false;
    if (type === 'line.block') this.#blocks.add(`${data.line} ${data.km}`);
    if (type === 'gate.defective') gate.isDefective = true;
    if (type === 'gate.release' || type === 'gate.passed') gate.holds.delete(data.train);
    if (type === 'gate.open') gate.holds.clear();
    if (type === 'message.accept') this.#agreed(data.answers, this.#gates.get(by.post.slice(5)));
  }

  #stop() {
    this.#isDanger = true;
    for (const gate of this.#gates.values()) gate.holds.clear();
  }

  #ends({ run }) {
    this.#authorised.delete(run);
  }

  #agreed({ type, data }, answeringGate) {
    const gate = this.#gates.get(data.gate);
    if (answeringGate) answeringGate.isUnreachable = false;
    if (type === 'gate.advise') gate.holds.set(data.train, data.direction);
    if (type === 'gate.unreachable') gate.isUnreachable = true;
    if (type === 'gate.restore') gate.isDefective = false;
    if (type === 'danger.clear') this.#isDanger = false;
    if (type === 'line.reopen') this.#blocks.delete(`${data.line} ${data.km}`);
    if (type === 'line-clear.cancel' || type === 'train.return') {
      this.#ends(data);
      this.#sent.delete(data.run);
    }
    if (type !== 'working.propose') return;
    if (data.method === 'tsl') this.#tslLine = data.line;
    if (data.method === 'normal') this.#tslLine = undefined;
    if (data.method !== 'paper') this.#wrongLine = data.method === 'wrong-line';
    this.#sent.clear();
    for (const each of this.#gates.values()) each.holds.clear();
  }

  #goes({ type, data, by }) {
    const { from, lines, system } = this.#layout;
    const isFromEnd = by.post === `sm:${from.code}`;
    const direction = isFromEnd === (type !== 'line-clear.grant') ? 'up' : 'down';
    const hasLeft = type === 'train.depart';
    if (data.irregular) {
      this.#sent.delete(data.run);
      this.#authorised.set(data.run, { line: data.line, direction, hasLeft, isIrregular: true });
      return;
    }
    const line = lines === 'single' ? 'single' : (this.#tslLine ?? direction);
    const isWrongLine = lines === 'double' && line !== direction;
    const isFirst = this.#tslLine !== undefined && this.#sent.size === 0;
    expect({ line: data.line, direction: data.direction }).toEqual({ line, direction });
    expect(isWrongLine, 'the phase of TSL').toBe(this.#wrongLine);
    expect(this.#isDanger, 'authorised under a danger').toBe(false);
    expect([...this.#blocks].filter((block) => block.startsWith(line))).toEqual([]);

    for (const [run, other] of this.#authorised) {
      if (run === data.run || other.line !== line) continue;
      expect(other.direction, 'opposing trains on one line').toBe(direction);
      const mayFollow = system === 'automatic' && !isWrongLine && !isFirst && other.hasLeft;
      expect(mayFollow, 'two trains on one line').toBe(true);
    }
    for (const gate of this.#gates.values()) {
      const everyGate = isWrongLine || (isFirst && system === 'automatic');
      if (gate.isUnreachable || !(everyGate || !gate.interlocked || gate.isDefective)) continue;
      const isHeld = gate.isManned && gate.holds.get(data.train) === direction;
      expect(isHeld, `gate ${gate.id} is held for ${data.train}`).toBe(true);
    }
    const authority = data.authority ?? this.#authorised.get(data.run)?.authority;
    if (hasLeft) {
      const cautioned = authority?.cautions.map((caution) => caution.gate) ?? [];
      for (const gate of this.#gates.values()) {
        if (gate.isUnreachable) expect(cautioned).toContain(gate.id);
      }
      if (isFirst) expect(authority.speedKmph, 'the first train').toBeLessThanOrEqual(25);
      this.#sent.add(data.run);
    }
    this.#authorised.set(data.run, { line, direction, hasLeft, authority });
  }
}
