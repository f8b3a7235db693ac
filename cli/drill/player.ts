import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { io, type Socket } from 'socket.io-client';
import { dutyPostsOf, registersBeside, type Post, type Receipt } from '../../protocol/index.js';
import { messageOf } from '../../server/errors.js';
import type { Drill, Step } from './file.js';
import { Script, StepError } from './script.js';
import { differenceOf } from './verdict.js';

const PATIENCE_MS = 10_000;
const RATE_LIMIT_PAUSE_MS = 100;

/** Where a drill is played. */
export interface Stage {
  /** The posts take these nodes in turn. */
  urls: string[];
  tokenFor(staff: string, post: Post): string;
}

export interface Failure {
  /** Counts from 1. Taking duty before the first step is step 0. */
  number: number;
  step: Step;
  difference: string;
}

/** Plays on bare sockets, not the SDK, so that every refusal in a drill is the server's own. */
class Player {
  readonly #sockets = new Map<string, Socket>();
  readonly #script = new Script();

  constructor(
    private readonly drill: Drill,
    private readonly stage: Stage,
  ) {}

  async play(step: Step): Promise<Receipt> {
    const socket = this.#socketFor(step);
    const made = {
      id: randomUUID(),
      section: step.in ?? this.drill.layout.id,
      sentAt: new Date().toISOString(),
    };
    const command = { ...made, ...this.#script.commandFor(step) };
    for (;;) {
      const receipt = await socket
        .timeout(PATIENCE_MS)
        .emitWithAck('command', command)
        .then(
          (reply) => reply as Receipt,
          (error: unknown) => Promise.reject(new StepError(`no answer came: ${messageOf(error)}`)),
        );
      if (receipt.ok || receipt.code !== 'RATE_LIMITED') {
        this.#script.note(step, command.id, receipt);
        return receipt;
      }
      await sleep(RATE_LIMIT_PAUSE_MS);
    }
  }

  close(): void {
    for (const socket of this.#sockets.values()) socket.disconnect();
  }

  #socketFor({ by: post, staff }: Step): Socket {
    const { directory } = this.drill;
    const person = staff === undefined ? directory.firstListedFor(post) : directory.person(staff);
    if (!person?.posts.includes(post)) {
      throw new StepError(`the network file does not list ${staff ?? 'anyone'} for ${post}`);
    }
    const key = `${post} ${person.id}`;
    const auth = { token: this.stage.tokenFor(person.id, post) };
    const { urls } = this.stage;
    const socket =
      this.#sockets.get(key) ??
      io(urls[this.#sockets.size % urls.length], {
        transports: ['websocket'],
        forceNew: true,
        auth,
      });
    this.#sockets.set(key, socket);
    return socket;
  }
}

/** Gives the first step that differs, if any does. */
export async function playDrill(
  drill: Drill,
  stage: Stage,
  onStep: (number: number, step: Step, receipt: Receipt) => void = () => undefined,
): Promise<Failure | undefined> {
  const { directory, layout } = drill;
  const worked = [layout.id, ...registersBeside(layout)];
  const duties = directory.layouts
    .filter(({ id }) => worked.includes(id))
    .flatMap((each) => dutyPostsOf(each).map((by): Step => ({ by, in: each.id, do: 'duty.take' })))
    .filter(({ by }) => directory.firstListedFor(by));
  const player = new Player(drill, stage);
  try {
    for (const [index, step] of [...duties, ...drill.steps].entries()) {
      const number = Math.max(0, index + 1 - duties.length);
      try {
        const receipt = await player.play(step);
        if (number > 0) onStep(number, step, receipt);
        const difference = differenceOf(step, receipt);
        if (difference) return { number, step, difference };
      } catch (error) {
        if (!(error instanceof StepError)) throw error;
        return { number, step, difference: error.message };
      }
    }
    return undefined;
  } finally {
    player.close();
  }
}
