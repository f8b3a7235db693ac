/** One SM, on a real client, who works as fast as the server allows and records all that he sees. */
import { Client, EMPTY_HEAD, type CommandBody } from '../../../client-sdk/index.js';
import { type Trace } from '../check/trace.js';
import { nextMove, unrecordedTrain, type Desk } from './moves.js';
import { mintToken } from './network.js';
import { type Wire } from './wire.js';

/** Just under a socket's limit of 50 commands a second, and well within its burst. */
const PACE = { intervalMs: 21, burstMs: 1000 };
/** So a fault always meets commands, and some come from screens that are behind. */
const IMPATIENCE_MS = 300;
const TOKEN_MS = 12 * 3_600_000;

/** Accepted only while the section is in ordinary working. */
const ORDINARY = new Set(['line-clear.grant', 'authority.issue']);

/** What all the SMs of a run have done. */
export class Tally {
  /** Commands that have their outcome. */
  commands = 0;
  /** Those whose outcome was unknown for a time. */
  doubted = 0;
  /** Those sent while the other SM was on another node. */
  acrossNodes = 0;
  divergences = 0;
}

export interface Posting {
  section: string;
  station: string;
  direction: Desk['direction'];
  secret: string;
  wire: Wire;
  trace: Trace;
  tally: Tally;
  isAcrossNodes(): boolean;
}

export class Master {
  readonly wire: Wire;
  /** When he sent the last command that was accepted in ordinary working. */
  workedAtMs = 0;
  readonly #client: Client;
  readonly #impatience = setTimeout(() => this.#act(true), IMPATIENCE_MS);
  #desk: Desk | undefined;
  #isWorking = true;
  #isBusy = false;
  #isInDoubt = false;
  #hasDiverged = false;
  #freeAtMs = 0;
  #trains = 0;
  #beforeCommand: (() => void) | undefined;

  constructor(private readonly posting: Posting) {
    this.wire = posting.wire;
    this.#client = new Client({ url: this.wire.url, token: () => this.#token() });
    this.#client.on('pending', ([command]) => (this.#isInDoubt ||= command?.status === 'unknown'));
  }

  get isWaitingForAnswer(): boolean {
    return this.#client.pending.length > 0;
  }

  /** The last entry that he has, if he is live and has nothing in hand. */
  get restingAt(): string | undefined {
    const section = this.#desk?.section;
    return section?.link.state === 'live' && !this.#isBusy ? section.head.hash : undefined;
  }

  async start(): Promise<void> {
    const { section: id, station, direction, trace, tally } = this.posting;
    const post = `sm:${station}`;
    const section = await this.#client.join(id, {
      after: EMPTY_HEAD,
      on: { entry: ({ seq, hash }) => trace.add({ is: 'saw', post, seq, hash }) },
    });
    const desk: Desk = (this.#desk = { section, post, direction, nextTrain: this.#newTrain() });
    section.on('diverged', () => (this.#hasDiverged = true));
    section.on('link', () => this.#act());
    section.on('state', () => {
      if (this.#hasDiverged) {
        this.#hasDiverged = false;
        tally.divergences++;
        trace.add({ is: 'resumed', post, seq: section.head.seq });
        desk.unrecorded = unrecordedTrain(desk);
      }
      this.#act();
    });
    this.#act();
  }

  /** Runs `harm` just before his next command is sent. */
  beforeNextCommand(harm: () => void): void {
    this.#beforeCommand = harm;
  }

  /** Signs in with a token that the sign-on will not replace before it expires. */
  useTokenUntil(expiresAtMs: number): void {
    let isGiven = false;
    const token = (): string => {
      if (Date.now() >= expiresAtMs) return this.#token();
      if (isGiven) throw new Error('The sign-on is down.');
      isGiven = true;
      return this.#token(expiresAtMs);
    };
    this.#client.signIn({ token });
  }

  /** He sends nothing new, but still learns outcomes and follows the register. */
  rest(): void {
    this.#isWorking = false;
  }

  close(): void {
    this.rest();
    clearTimeout(this.#impatience);
    this.#client.close();
    this.wire.close();
  }

  #token(expiresAtMs = Math.round(Date.now() / 1000) * 1000 + TOKEN_MS): string {
    return mintToken(this.posting.secret, this.posting.station, expiresAtMs);
  }

  /** Up trains are odd and down trains even, so no number is used twice in a section. */
  #newTrain(): string {
    return String(10_000 + 2 * this.#trains++ + (this.posting.direction === 'up' ? 1 : 0));
  }

  #act(isImpatient = false): void {
    const desk = this.#desk;
    if (!this.#isWorking || this.#isBusy || desk?.section.link.state !== 'live') return;
    this.#impatience.refresh();
    const move = nextMove(desk, isImpatient);
    if (!move) return;
    this.#isBusy = true;
    const done = (): void => {
      this.#isBusy = false;
      this.#act();
    };
    const waitMs = this.#freeAtMs - performance.now();
    if (waitMs > 0) setTimeout(done, waitMs);
    else void this.#send(desk, move).then(() => setImmediate(done));
  }

  async #send(desk: Desk, body: CommandBody): Promise<void> {
    const { trace, tally } = this.posting;
    const sentAtMs = performance.now();
    this.#freeAtMs = Math.max(this.#freeAtMs, sentAtMs - PACE.burstMs) + PACE.intervalMs;
    this.#beforeCommand?.();
    this.#beforeCommand = undefined;
    this.#isInDoubt = false;
    const outcome = desk.section.send(body);
    const id = this.#client.pending[0]?.command.id;
    // The link went stale in this very instant, so nothing was sent.
    if (id === undefined) return;
    trace.add({ is: 'sent', post: desk.post, id, type: body.type });
    const isAcrossNodes = this.posting.isAcrossNodes();
    if (body.type === 'line-clear.ask') desk.nextTrain = this.#newTrain();

    const receipt = await outcome;
    const { ok, seq } = receipt;
    const detail = receipt.ok ? { pn: receipt.pn } : { code: receipt.code };
    trace.add({ is: 'answered', id, ok, seq, ...detail });
    tally.commands++;
    tally.doubted += Number(this.#isInDoubt);
    tally.acrossNodes += Number(isAcrossNodes);
    if (ok && ORDINARY.has(body.type)) this.workedAtMs = sentAtMs;
    if (ok && 'irregular' in body) desk.unrecorded = undefined;
  }
}
