/** What each request on a socket does. Every one gets an answer. */
import * as z from 'zod';
import {
  acknowledgeSchema,
  commandSchema,
  joinSchema,
  neverExpires,
  readRequest,
  refuse,
  renewSchema,
  type ClientEvents,
  type Hello,
  type Join,
  type Receipt,
} from '../../protocol/index.js';
import type { Connection } from '../delivery/connection.js';
import type { Node } from '../node.js';
import { sectionKey } from '../rooms/register.js';
import { roomFor, roomToFollow } from '../rooms/rooms.js';
import { isoTime } from '../services.js';

const LANE_LIMIT = 2000;

const compiledCommandSchema = z.compile(commandSchema);

export interface Request {
  node: Node;
  connection: Connection;
  payload: unknown;
  /** Only the first call counts. */
  answer: (reply: object) => void;
  /** Answers that the outcome is unknown. */
  fail: (error: unknown) => void;
}

function hello({ node: { services, health, training }, connection, answer }: Request): void {
  const { staff, name, post, expiresAtMs } = connection.session;
  answer({
    ok: true,
    at: isoTime(services.now()),
    ready: health.isReady,
    staff,
    name,
    post,
    sections: services.directory.sectionsOf(post),
    network: services.directory.network.name,
    expiresAt: isoTime(expiresAtMs),
    training,
  } satisfies Hello);
}

function clock({ node, answer }: Request): void {
  answer({ ok: true, at: isoTime(node.services.now()) });
}

function renew({ node, connection, payload, answer }: Request): void {
  const request = readRequest(renewSchema, payload);
  if (!request.ok) return answer(request);
  const session = node.accounts.tokens.verify(request.value.token);
  const { staff, post } = connection.session;
  if (session?.staff !== staff || session.post !== post) return answer(refuse('bad-token', {}));
  connection.session = session;
  answer({ ok: true, expiresAt: isoTime(session.expiresAtMs) });
}

async function subscribe(
  { node, connection, answer }: Request,
  { section, after }: Join,
): Promise<void> {
  const { post } = connection.session;
  const room = roomToFollow(node.services, node.rooms, post, section);
  if (!room) return answer(refuse('not-a-member', { post, section }));
  await node.cluster?.look(room, node.health.isReady);
  if (after && !(await room.witness(after, post))) {
    return answer(refuse('diverged', { seen: after.seq, head: room.register.head.seq }));
  }
  await connection.writable();
  // The network file may have changed meanwhile.
  if (roomToFollow(node.services, node.rooms, post, section) !== room) {
    return answer(refuse('not-a-member', { post, section }));
  }
  if (connection.isSignedIn()) room.channel.join(connection, after?.seq, answer);
}

function unsubscribe({ connection, answer }: Request, { section }: Join): void {
  connection.subscriptions.get(sectionKey(section))?.end();
  answer({ ok: true });
}

/** Joins and leaves take their turn in the socket's lane, so that neither overtakes the other. */
const inTurn =
  (job: (request: Request, asked: Join) => void | Promise<void>) =>
  async (request: Request): Promise<void> => {
    const { connection, payload, answer } = request;
    const asked = readRequest(joinSchema, payload);
    if (!asked.ok) return answer(asked);
    if (connection.lane.length >= LANE_LIMIT) return answer(refuse('rate-limited', {}));
    await connection.lane.run(async () => job(request, asked.value));
  };

async function acknowledge(request: Request): Promise<void> {
  const {
    node,
    connection: { session },
    payload,
    answer,
  } = request;
  const asked = readRequest(acknowledgeSchema, payload);
  if (!asked.ok) return answer(asked);
  const { post } = session;
  const { section, alert } = asked.value;
  const room = roomFor(node.services, node.rooms, post, section);
  if (!room) return answer(refuse('not-a-member', { post, section }));
  if (!room.channel.isWatched) await node.cluster?.look(room, node.health.isReady);
  answer(room.channel.acknowledge(alert, session) ? { ok: true } : refuse('no-such-alert', {}));
}

function command({ node, connection: { session }, payload, answer, fail }: Request): void {
  const asked = readRequest(compiledCommandSchema, payload);
  if (!asked.ok) return answer(asked);
  const { post } = session;
  const { section, type } = asked.value;
  const room = roomFor(node.services, node.rooms, post, section);
  if (!room) return answer(refuse('not-a-member', { post, section }));
  if (node.cluster?.isClockWrong && !neverExpires(type)) return answer(refuse('unavailable', {}));
  const settle = (receipt: Receipt): void => {
    answer(receipt);
    // A flood is counted in the metrics. A line for each command of it would add to the load.
    if (!receipt.ok && (receipt.code === 'RATE_LIMITED' || receipt.code === 'UNAVAILABLE')) return;
    const code = receipt.ok ? undefined : receipt.code;
    const line = { section, post, type, seq: receipt.seq, code };
    node.services.log[code ? 'info' : 'debug'](line, 'command');
  };
  node.admission.submit(room, { command: asked.value, session, answer: settle, fail });
}

export const REQUESTS: Record<keyof ClientEvents, (request: Request) => void | Promise<void>> = {
  hello,
  clock,
  renew,
  join: inTurn(subscribe),
  leave: inTurn(unsubscribe),
  acknowledge,
  command,
};
