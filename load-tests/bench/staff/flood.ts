/** More lawful commands than a server can take: gatemen report their gates open, over and over. */
import type { Socket } from 'socket.io-client';
import { gatemanOf, type Receipt } from '../../../protocol/index.js';
import { signOn } from '../network.js';
import { bareSocket } from './bare-socket.js';
import type { Spell } from './crew.js';
import type { Place } from './posting.js';
import { newId } from './rehearsal.js';
import { clockMs } from './tally.js';

export class Flood {
  readonly #prefix = newId();
  #sockets: Socket[] = [];
  #spell: Spell | undefined;
  #sent = 0;

  private constructor(private readonly section: string) {}

  static async open(place: Place, secret: string): Promise<Flood> {
    const flood = new Flood(place.layout.id);
    const posts = place.layout.gates.map(({ id }) => gatemanOf(id));
    flood.#sockets = await Promise.all(
      posts.map((post) => bareSocket(place.urlOf(post), signOn(secret)(post))),
    );
    for (const socket of flood.#sockets) {
      await socket.emitWithAck('command', flood.#command('duty.take'));
    }
    return flood;
  }

  begin(spell: Spell): void {
    this.#spell = spell;
  }

  /** It has joined nothing, so its latency runs to the receipt. */
  fallsDue(dueMs: number): void {
    const spell = this.#spell;
    const socket = this.#sockets[this.#sent % this.#sockets.length];
    socket?.emit('command', this.#command('gate.open'), (receipt: Receipt) => {
      if (!spell) return;
      if (receipt.ok) {
        spell.tally.counts.done++;
        spell.tally.record('latency', clockMs() - dueMs);
      } else {
        spell.tally.refuse(`${receipt.code} (${receipt.reason})`);
      }
      spell.onSettled();
    });
  }

  #command(type: string): object {
    const id = `${this.#prefix}-${this.#sent++}`;
    return { type, id, section: this.section, sentAt: new Date().toISOString() };
  }
}
