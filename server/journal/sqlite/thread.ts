/** The worker thread that owns the database, so that no fsync ever stalls the event loop. */
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../errors.js';
import { openDatabase } from './schema.js';
import { Tables, type Call, type Operation, type Reply } from './tables.js';

const WRITES: readonly Operation[] = ['append', 'setPassword', 'probe'];
const GROUP_LIMIT = 1000;

if (!parentPort) throw new Error('This module runs only as a worker thread.');
const port = parentPort;
let tables: Tables | undefined;

function perform(opened: Tables, { operation, values, ticket }: Call): Reply {
  const method = opened[operation].bind(opened) as (...values: unknown[]) => unknown;
  return { ticket, value: method(...values) };
}

/** Answers the calls together: if the work fails, it fails for all. */
function answer(calls: Call[], work: (opened: Tables) => Reply[]): void {
  let replies: Reply[];
  try {
    replies = work((tables ??= new Tables(openDatabase(workerData as string))));
  } catch (error) {
    replies = calls.map(({ ticket }) => ({ ticket, error: messageOf(error) }));
  }
  port.postMessage(replies);
}

// Every write that queued during the last fsync shares the next one.
port.on('message', (first: Call) => {
  const calls = [first];
  while (calls.length < GROUP_LIMIT) {
    const next = receiveMessageOnPort(port);
    if (!next) break;
    calls.push(next.message as Call);
  }
  const writes = calls.filter(({ operation }) => WRITES.includes(operation));
  if (writes.length > 0) {
    answer(writes, (opened) =>
      opened.transaction(() => writes.map((call) => perform(opened, call))),
    );
  }
  for (const call of calls) {
    if (!WRITES.includes(call.operation)) answer([call], (opened) => [perform(opened, call)]);
  }
});
