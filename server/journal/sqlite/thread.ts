/** The worker thread that owns the database, so that no fsync ever stalls the event loop. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../errors.js';
import type { Call, Operation, Reply, ThreadData } from './calls.js';
import { openDatabase } from './schema.js';
import { Tables } from './tables.js';

const WRITES: readonly Operation[] = ['append', 'setPassword', 'swapPassword', 'probe'];
const GROUP_LIMIT = 1000;

/** Its own event loop has only garbage to see to, and is given a turn after this many groups. */
const GROUPS_A_TURN = 50;

if (!parentPort) throw new Error('This module runs only as a worker thread.');
const port = parentPort;
const { path, checkpoints, doorbell } = workerData as ThreadData;
let tables: Tables | undefined;

/** One append is a single statement, unless it has a snapshot, which comes last. */
const isOneStatement = ([first, second]: Call[]): boolean =>
  !second && first?.[1] === 'append' && first.at(-1) === undefined;

function perform(opened: Tables, calls: Call[]): Reply {
  const reply: Reply = [undefined];
  for (const [ticket, operation, ...values] of calls) {
    reply.push(ticket, (opened[operation] as (...values: unknown[]) => unknown)(...values));
  }
  return reply;
}

/** Answers the calls together: if the work fails, it fails for all. */
function answer(calls: Call[], areWrites: boolean): void {
  let reply: Reply;
  try {
    const opened = (tables ??= new Tables(openDatabase(path, checkpoints), checkpoints));
    const work = (): Reply => perform(opened, calls);
    reply = areWrites ? opened.transaction(work, isOneStatement(calls)) : work();
  } catch (error) {
    reply = [messageOf(error), ...calls.flatMap(([ticket]) => [ticket, undefined])];
  }
  port.postMessage(reply);
}

/** Every write that queued during the last fsync shares the next one. */
function serveGroup(): void {
  const rung = Atomics.load(doorbell, 0);
  const [writes, reads]: [Call[], Call[]] = [[], []];
  while (writes.length + reads.length < GROUP_LIMIT) {
    const call = receiveMessageOnPort(port)?.message as Call | undefined;
    if (!call) break;
    (WRITES.includes(call[1]) ? writes : reads).push(call);
  }
  if (writes.length + reads.length === 0) Atomics.wait(doorbell, 0, rung);
  if (writes.length > 0) answer(writes, true);
  for (const call of reads) answer([call], false);
}

for (;;) {
  for (let group = 0; group < GROUPS_A_TURN; group++) serveGroup();
  await nextTurn();
}
