/** An invented network. Its sections share no station, so that each has five sockets of its own. */
import jwt from 'jsonwebtoken';
import { createSecretKey } from 'node:crypto';
import { stringify } from 'yaml';
import { Directory, type Layout, type Network, type Post } from '../../protocol/index.js';

export const SOCKETS_A_SECTION = 5;
export const SECTIONS_A_BOARD = 20;

export const boardOf = (section: number): number => Math.floor(section / SECTIONS_A_BOARD);

export const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

export const staffAt = (post: Post): string => post.replace(':', '-').toLowerCase();

function sectionAt(index: number): Network['sections'][number] {
  const [from, to] = [`A${index}`, `B${index}`];
  return {
    id: `${from}-${to}`,
    from,
    to,
    lines: 'double',
    system: 'absolute',
    board: `BOARD-${boardOf(index)}`,
    runningMinutes: 10,
    gates: [
      { id: `${from}-1`, km: 2.4, station: from, interlocked: false },
      { id: `${from}-2`, km: 4.1, station: from, interlocked: true },
      { id: `${to}-1`, km: 8.3, station: to, interlocked: true },
    ],
  };
}

export function networkOf(indexes: number[]): Network {
  const sections = indexes.map(sectionAt);
  const posts = sections.flatMap(({ from, to, gates, board }) => [
    `sm:${from}`,
    `sm:${to}`,
    ...gates.map(({ id }) => `gate:${id}`),
    `controller:${board}`,
  ]);
  return {
    name: 'Load test',
    rulebook: 'scr-2024',
    timeZone: 'Asia/Kolkata',
    stations: sections.flatMap(({ from, to }) => [
      { code: from, name: `Station ${from}`, km: 0 },
      { code: to, name: `Station ${to}`, km: 10 },
    ]),
    sections,
    staff: [...new Set(posts)].map((post) => ({
      id: staffAt(post),
      name: `Staff at ${post}`,
      posts: [post],
    })),
  };
}

export const layoutsOf = (indexes: number[]): readonly Layout[] =>
  new Directory(networkOf(indexes)).layouts;

export const networkFile = (sections: number): string => stringify(networkOf(upTo(sections)));

/** Mints tokens as a railway's own sign-on would. */
export function signOn(secret: string): (post: Post) => string {
  const key = createSecretKey(Buffer.from(secret));
  return (post) =>
    jwt.sign({ post }, key, { subject: staffAt(post), audience: 'lineclear', expiresIn: '12h' });
}
