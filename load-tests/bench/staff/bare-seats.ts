/** Staff on bare sockets. They keep no state, and replay a rehearsal that began on an empty register. */
import { apply, initialState, type Post, type Receipt } from '../../../protocol/index.js';
import { signOn } from '../network.js';
import type { Wire } from './bare-socket.js';
import type { Seats } from './crew.js';
import type { Move, Routine } from './moves.js';
import { onePerPost, type Place } from './posting.js';
import { rehearse } from './rehearsal.js';

/** A move, with its parties and its gate given by their places in the section. */
interface Cue {
  by: number;
  to: number;
  gate: number;
  body: Move['body'];
}

/** Gives the moves of one routine, rehearsing more when they are needed. */
function tapeOf({ layout, routine, posts }: Place): (index: number) => Cue {
  const cues: Cue[] = [];
  let state = initialState(layout);
  return (index) => {
    for (;;) {
      const cue = cues[index];
      if (cue) return cue;
      const { move, entry, receipt } = rehearse(state, routine);
      state = apply(state, entry);
      cues.push({
        by: posts.indexOf(move.by),
        to: posts.indexOf(move.to),
        gate: layout.gates.findIndex(({ id }) => id === move.body.gate),
        body: { id: entry.id, pn: receipt.pn, ...move.body },
      });
    }
  };
}

export function bareSeating(
  secret: string,
  open: (url: string, token: string) => Promise<Wire>,
): (place: Place) => Promise<Seats> {
  const tokenFor = signOn(secret);
  const tapes = new Map<Routine, (index: number) => Cue>();
  const listeners = new Map<string, (post: Post, id: string) => void>();
  const socketFor = onePerPost(async (post, url) =>
    (await open(url, tokenFor(post))).on('entry', (entry) =>
      listeners.get(entry.section)?.(post, entry.id),
    ),
  );

  return async (place) => {
    const { posts, routine, layout } = place;
    const section = layout.id;
    const tape = tapes.get(routine) ?? tapeOf(place);
    tapes.set(routine, tape);
    const sockets = await Promise.all(posts.map((post) => socketFor(post, place)));
    await Promise.all(sockets.map((socket) => socket.emitWithAck('join', { section })));
    let seq = 0;
    return {
      count: sockets.length,
      onEntry: (listener) => void listeners.set(section, listener),
      plan() {
        const { by, to, gate, body } = tape(seq);
        const own = Object.assign({}, body, { section, gate: layout.gates[gate]?.id });
        return { by: posts[by] ?? '', to: posts[to] ?? '', body: own };
      },
      async send({ by, body }): Promise<Receipt> {
        const command = { sentAt: new Date().toISOString(), ...body };
        const reply = (await sockets[posts.indexOf(by)]?.emitWithAck(
          'command',
          command,
        )) as Receipt;
        // The relay's answer has nothing but `ok`.
        return reply.ok ? { ok: true, id: String(body.id), seq: ++seq } : reply;
      },
    };
  };
}
