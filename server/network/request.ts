/** Both ends of `lineclear reload`. One running node takes the request, and answers it. */
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod';
import { stopped } from '../../protocol/wording.js';
import { messageOf, OperatorError } from '../errors.js';
import type { Mailbox } from './mailbox.js';
import type { Reloader } from './reloader.js';
import type { Reloaded } from './summary.js';

const ASKED = 'reload-';
const answerTo = (name: string): string => `answer-${name}`;

const WAIT_MS = { between: 100, toBeTaken: 5000, toBeAnswered: 300_000 };

const requestSchema = z.object({ expected: z.string(), operator: z.string() });

type Answer = { reloaded: Reloaded } | { refused: string } | { failed: string };

const inDoubt = (what: string): OperatorError =>
  new OperatorError(`${stopped(what)} The file may or may not be in force: reload it again.`);

async function answerWithin(ms: number, box: Mailbox, name: string): Promise<string | undefined> {
  const untilMs = performance.now() + ms;
  do {
    await sleep(WAIT_MS.between);
    const answer = await box.take(answerTo(name));
    if (answer !== undefined) return answer;
  } while (performance.now() < untilMs);
  return undefined;
}

/** Undefined if no server took the request. */
export async function askToReload(
  box: Mailbox,
  request: z.infer<typeof requestSchema>,
): Promise<Reloaded | undefined> {
  const name = ASKED + randomUUID();
  await box.put(name, JSON.stringify(request));
  let text = await answerWithin(WAIT_MS.toBeTaken, box, name);
  if (text === undefined && (await box.take(name)) !== undefined) return undefined;
  text ??= await answerWithin(WAIT_MS.toBeAnswered, box, name);
  if (text === undefined) throw inDoubt('A server took the request, and has not answered');
  const answer = JSON.parse(text) as Answer;
  if ('failed' in answer) throw inDoubt(`The store failed: ${answer.failed}`);
  if ('refused' in answer) throw new OperatorError(`${answer.refused}\nNothing has changed.`);
  return answer.reloaded;
}

async function answerOf(reloader: Reloader, text: string): Promise<Answer> {
  try {
    return { reloaded: await reloader.reload(requestSchema.parse(JSON.parse(text))) };
  } catch (error) {
    return error instanceof OperatorError
      ? { refused: error.message }
      : { failed: messageOf(error) };
  }
}

/** Gives the function to call every second. It never rejects, and one call runs at a time. */
export function serveRequests(box: Mailbox, reloader: Reloader): () => Promise<void> {
  let running: Promise<void> | undefined;
  async function look(): Promise<void> {
    const name = (await box.names()).find((each) => each.startsWith(ASKED));
    const text = name && (await box.take(name));
    if (name && text) await box.put(answerTo(name), JSON.stringify(await answerOf(reloader, text)));
  }
  const done = (): undefined => (running = undefined);
  return () => (running ??= look().then(done, done));
}
