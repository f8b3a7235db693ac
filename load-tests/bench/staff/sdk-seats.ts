/** Staff on the real SDK. */
import { connect, type Section } from '../../../client-sdk/index.js';
import type { Post, Receipt } from '../../../protocol/index.js';
import { sure } from '../../../protocol/state/queries.js';
import { signOn } from '../network.js';
import type { Seats } from './crew.js';
import { filledIn, nextMove, type Move } from './moves.js';
import { onePerPost, type Place } from './posting.js';

const CONNECT_MS = 30_000;

export interface Screens {
  /** A screen has stopped being live, or is live again. */
  onLink(isLive: boolean): void;
  /** The register lacks an entry that a screen has shown. */
  onLoss(): void;
}

function seatsOf(sections: Map<Post, Section>, { routine, posts }: Place): Seats {
  const at = (post: Post | undefined): Section => sure(sections.get(post ?? ''), 'such post');
  const isLive = ({ link }: Section): boolean => link.state === 'live';
  return {
    count: sections.size,
    onEntry(listener) {
      for (const [post, section] of sections) section.on('entry', ({ id }) => listener(post, id));
    },
    plan() {
      const move = nextMove(at(posts[0]).state, routine);
      return { ...move, body: filledIn(move, at(move.by).state) };
    },
    async send({ by, body }: Move): Promise<Receipt> {
      const section = at(by);
      if (!isLive(section)) await section.until(isLive);
      return section.send(body as Parameters<Section['send']>[0]);
    },
  };
}

export function sdkSeating(secret: string, screens: Screens): (place: Place) => Promise<Seats> {
  const tokenFor = signOn(secret);
  const clientFor = onePerPost((post, url) =>
    connect({ url, token: tokenFor(post), timeoutMs: CONNECT_MS }),
  );
  async function join(post: Post, place: Place): Promise<[Post, Section]> {
    const section = await (await clientFor(post, place)).join(place.layout.id);
    let wasLive = section.link.state === 'live';
    section.on('link', ({ state }) => {
      if (wasLive !== (state === 'live')) screens.onLink((wasLive = !wasLive));
    });
    section.on('diverged', () => screens.onLoss());
    return [post, section];
  }
  return async (place) =>
    seatsOf(new Map(await Promise.all(place.posts.map((post) => join(post, place)))), place);
}

/** Times joins by one who has missed the last entries, until the section has caught up. */
export async function timeJoins(
  secret: string,
  place: Place,
  times: number,
  record: (ms: number) => void,
): Promise<void> {
  const missed = 20;
  const post = place.posts[0] ?? '';
  const client = await connect({ url: place.urlOf(post), token: signOn(secret)(post) });
  const section = await client.join(place.layout.id);
  const [seen] = await section.entries(Math.max(0, section.head.seq - missed - 1), 1);
  const after = seen && { seq: seen.seq, hash: seen.hash };
  section.leave();
  for (let time = 0; time < times; time++) {
    const startedMs = performance.now();
    const again = await client.join(place.layout.id, { after });
    record(performance.now() - startedMs);
    again.leave();
  }
  client.close();
}
