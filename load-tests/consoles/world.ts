/** A line of any length, with eight hours of trains behind it, on a real server. */
import jwt from 'jsonwebtoken';
import { randomBytes, randomInt, randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeThePast } from '../../cli/demo/past.js';
import {
  apply,
  commandSchema,
  decide,
  despatcherOf,
  Directory,
  initialState,
  networkSchema,
  receiverOf,
  rulebookOf,
  type CommandBody,
  type DraftEntry,
  type Layout,
  type Post,
} from '../../protocol/index.js';
import { createLogger, openSqliteStore, startServer } from '../../server/index.js';

export interface Size {
  sections: number;
  /** In the first section's register. The others have one shift's. */
  entries: number;
}

export interface World {
  url: string;
  layouts: readonly Layout[];
  tokenFor(post: Post): string;
  close(): Promise<void>;
}

const MINUTE_MS = 60_000;
const ENTRIES_A_TRAIN = 5;

/** Six trains an hour over each section, for eight hours. */
const HEADWAY_MS = 10 * MINUTE_MS;
const TRAINS_A_SHIFT = 48;

const staffAt = (post: Post): string => post.replace(':', '-');

function directoryOf(sections: number): Directory {
  const codes = Array.from({ length: sections + 1 }, (_, index) => `S${index}`);
  const posts = [...codes.map((code) => `sm:${code}`), 'gate:G', 'controller:MAIN'];
  const network = networkSchema.parse({
    name: 'Benchmark',
    rulebook: 'scr-2024',
    stations: codes.map((code, index) => ({ code, name: `Station ${index}`, km: index * 9 })),
    sections: codes.slice(1).map((to, index) => ({
      id: `S${index}-${to}`,
      from: `S${index}`,
      to,
      lines: 'double',
      system: 'absolute',
      board: 'MAIN',
      runningMinutes: 8,
      gates: index === 0 ? [{ id: 'G', km: 4, station: 'S0', interlocked: true }] : [],
    })),
    staff: posts.map((post) => ({ id: staffAt(post), name: post, posts: [post] })),
  });
  return new Directory(network);
}

function pastOf(layout: Layout, place: number, trains: number): DraftEntry[] {
  const entries: DraftEntry[] = [];
  const rulebook = rulebookOf(layout);
  let state = initialState(layout);
  let atMs = Date.now() - (trains + 1) * HEADWAY_MS;
  function give(post: Post, body: CommandBody): DraftEntry {
    const at = new Date(atMs).toISOString();
    const command = commandSchema.parse({
      ...body,
      id: randomUUID(),
      section: layout.id,
      sentAt: at,
    });
    const context = {
      at,
      by: { post, staff: staffAt(post) },
      name: post,
      rulebook,
      random: randomInt,
    };
    const { entry } = decide(state, command, context);
    if (!entry || entry.type === 'refused') throw new Error(`${body.type} was refused.`);
    state = apply(state, entry);
    entries.push(entry);
    return entry;
  }
  for (const direction of ['up', 'down'] as const)
    give(despatcherOf(layout, direction), { type: 'duty.take' });
  for (let count = trains; count > 0; count--) {
    const direction = (count + place) % 2 === 0 ? 'up' : 'down';
    const [from, to] = [despatcherOf(layout, direction), receiverOf(layout, direction)];
    const train = String(50_000 + count + (direction === 'up' ? place : -place));
    give(from, { type: 'line-clear.ask', train });
    const { sealed } = give(to, { type: 'line-clear.grant', train, checks: ['reception-clear'] });
    give(from, { type: 'line-clear.confirm', train, readBack: sealed?.pn ?? 0 });
    give(from, { type: 'train.depart', train });
    atMs += layout.runningMinutes * MINUTE_MS;
    give(to, { type: 'train.arrive', train, checks: ['complete'] });
    atMs += HEADWAY_MS - layout.runningMinutes * MINUTE_MS;
  }
  return entries;
}

export async function startWorld({ sections, entries }: Size): Promise<World> {
  const directory = directoryOf(sections);
  const { layouts, network } = directory;
  const past = layouts.flatMap((layout, place) =>
    pastOf(layout, place, place === 0 ? Math.ceil(entries / ENTRIES_A_TRAIN) : TRAINS_A_SHIFT),
  );
  const folder = mkdtempSync(join(tmpdir(), 'lineclear-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const data = await openSqliteStore(folder);
  await writeThePast(past, directory, data.journal);
  const secret = randomBytes(32).toString('hex');
  const server = await startServer({ network, data, secret, port: 0, log: createLogger('error') });
  return {
    url: server.url,
    layouts,
    tokenFor: (post) =>
      jwt.sign({ post }, secret, {
        subject: staffAt(post),
        audience: 'lineclear',
        expiresIn: '1h',
      }),
    close: () => server.close(),
  };
}
