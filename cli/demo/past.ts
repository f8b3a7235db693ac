/** The hours before the demo began: the same colleagues and the same engine, on a clock of their own. */
import { randomInt, randomUUID } from 'node:crypto';
import {
  actions,
  apply,
  commandSchema,
  decide,
  membersOf,
  pnAt,
  preview,
  roleOf,
  rulebookOf,
} from '../../protocol/index.js';
import type { Beside, Directory, DraftEntry, Post } from '../../protocol/index.js';
import { createLogger, type Journal } from '../../server/index.js';
import { SYSTEM_RECORD } from '../../server/journal/journal.js';
import { Metrics } from '../../server/metrics.js';
import { Register, sectionKey } from '../../server/rooms/register.js';
import type { Services } from '../../server/services.js';
import type { Desk } from './desk.js';
import type { Ground } from './ground.js';
import { nextCommand } from './habits.js';
import { Outlook } from './outlook.js';
import { PACES } from './pace.js';
import type { Railway } from './railway.js';
import { colleagueAt } from './trainees.js';
import { railFracture } from './trouble-kinds.js';

const HOUR_MS = 3_600_000;
const SPAN_MS = 7 * HOUR_MS;
const FRACTURE = { section: 'ALER-WP', agoMs: 4.5 * HOUR_MS };

interface Worker {
  ground: Ground;
  post: Post;
  outlook: Outlook;
}

function deskOf({ ground, post, outlook }: Worker, railway: Railway, nowMs: number): Desk {
  const { state } = ground;
  const beside: Beside = (id) => railway.ground(id).state;
  const section: Desk['section'] = {
    state,
    preview: (intent) => preview(state, post, intent, { beside }),
    pnAt: (seq) => pnAt(state, seq),
    alerts: [],
    presence: [...state.duty],
  };
  const { offered, due } = outlook.at(state, beside, () => actions(state, post, { beside }));
  return { section, beside, offered, due, post, ground, railway, nowMs };
}

function entryOf(desk: Desk, directory: Directory): DraftEntry | undefined {
  const body = nextCommand(desk);
  if (!body) return undefined;
  const { post, ground, beside, nowMs } = desk;
  const { id: staff, name } = colleagueAt(directory, post);
  const at = new Date(nowMs).toISOString();
  const envelope = { id: randomUUID(), section: ground.layout.id, sentAt: at };
  const rulebook = rulebookOf(ground.layout);
  const context = { at, by: { post, staff }, name, rulebook, beside, random: randomInt };
  return decide(ground.state, commandSchema.parse({ ...body, ...envelope }), context).entry;
}

/** Gives a function that lets every colleague take one step, with no server, and gives the entries. */
export function offlineStaff(
  directory: Directory,
  railway: Railway,
  grounds = railway.registers,
): (nowMs: number) => DraftEntry[] {
  const workers = grounds.flatMap((ground) =>
    membersOf(ground.layout)
      .filter((post) => roleOf(post) !== 'inspector')
      .map((post): Worker => ({ ground, post, outlook: new Outlook() })),
  );
  return (nowMs) =>
    workers.flatMap((worker) => {
      if (worker.ground.people.has(worker.post)) return [];
      const entry = entryOf(deskOf(worker, railway, nowMs), directory);
      if (!entry) return [];
      railway.observe(entry);
      worker.ground.state = apply(worker.ground.state, entry);
      return [entry];
    });
}

/** Gives the entries in order, and leaves the railway as it stands at `untilMs`, with trains running. */
export function workThePast(directory: Directory, railway: Railway, untilMs: number): DraftEntry[] {
  railway.setPace(PACES.past);
  const step = offlineStaff(directory, railway);
  const entries: DraftEntry[] = [];
  const fractured = railway.ground(FRACTURE.section);
  for (let agoMs = SPAN_MS; agoMs > 0; agoMs -= PACES.past.thinkMs) {
    if (agoMs === FRACTURE.agoMs) fractured.obstruction = railFracture(fractured);
    railway.runTimetable(untilMs - agoMs);
    entries.push(...step(untilMs - agoMs));
  }
  return entries;
}

/** What a part of the server needs in order to work outside a node. */
export const offlineServices = (directory: Directory, journal: Journal): Services => ({
  directory,
  journal,
  log: createLogger('error'),
  metrics: new Metrics(),
  now: Date.now,
});

/** Chains and stores entries as a server would have, before one starts on the journal. */
export async function writeThePast(
  entries: readonly DraftEntry[],
  directory: Directory,
  journal: Journal,
): Promise<void> {
  const services = offlineServices(directory, journal);
  await Promise.all(
    directory.layouts.map(async (layout) => {
      const register = new Register(sectionKey(layout.id), layout, services);
      for (const entry of entries.filter(({ section }) => section === layout.id)) {
        await register.append(entry, SYSTEM_RECORD);
      }
    }),
  );
}
