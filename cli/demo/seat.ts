import type { Section } from '../../client-sdk/index.js';
import type { Beside, Post } from '../../protocol/index.js';
import type { Desk } from './desk.js';
import { nextCommand } from './habits.js';
import { Outlook } from './outlook.js';
import type { Railway } from './railway.js';

/** Each refusal in a row doubles the pause, so that a mistake cannot fill the register. */
const BACK_OFF_MS = 50;
const DOUBLINGS_LIMIT = 10;

/** One colleague in one section. He notices what there is to do, takes a moment, and does it. */
export class Seat {
  readonly #outlook = new Outlook();
  #noticed: { atMs: number; thinkingTimes: number } | undefined;
  #sending: Promise<void> | undefined;
  #refusals = 0;

  constructor(
    readonly section: Section,
    private readonly post: Post,
    private readonly railway: Railway,
  ) {}

  tick(nowMs: number): void {
    if (this.#sending || this.section.link.state !== 'live') return;
    const desk = this.#deskAt(nowMs);
    const command = nextCommand(desk);
    if (!command) return void (this.#noticed = undefined);
    // Uneven, so that two colleagues do not keep acting in the same instant.
    const noticed = (this.#noticed ??= { atMs: nowMs, thinkingTimes: 0.6 + Math.random() * 0.8 });
    const backOffMs = BACK_OFF_MS * (2 ** this.#refusals - 1);
    if (nowMs < noticed.atMs + noticed.thinkingTimes * desk.ground.pace.thinkMs + backOffMs) return;
    const { floor } = desk.ground.stretch ?? desk.ground;
    const views = [this.section, ...this.section.beside].map(({ id, state }) => ({
      id,
      seq: state.seq,
      groundSeq: this.railway.ground(id).state.seq,
    }));
    if (!floor.isFree(views, nowMs)) return;
    const receipt = this.section.send(command);
    floor.hold(this.section.id, receipt, nowMs);
    this.#sending = receipt.then(({ ok }) => {
      this.#refusals = ok ? 0 : Math.min(this.#refusals + 1, DOUBLINGS_LIMIT);
      this.#sending = this.#noticed = undefined;
    });
  }

  /** Call it once `tick` is no longer called. */
  async leaveDuty(): Promise<void> {
    await this.#sending;
    const leave = { type: 'duty.leave' } as const;
    if (this.section.preview(leave).possible) await this.section.send(leave);
  }

  #deskAt(nowMs: number): Desk {
    const { section, post, railway } = this;
    const { state } = section;
    const beside: Beside = (id) => section.beside.find((other) => other.id === id)?.state;
    const { offered, due } = this.#outlook.at(state, beside, () => section.actions());
    const ground = railway.ground(section.id);
    return { section, beside, offered, due, post, ground, railway, nowMs };
  }
}
