/** What each request on a socket does. Every one gets an answer. */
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
} from '../../protocol/index.js';
import type { Connection } from '../delivery/connection.js';
import type { Node } from '../node.js';
import { sectionKey } from '../rooms/register.js';
import { roomFor } from '../rooms/rooms.js';
import { isoTime } from '../services.js';

const LANE_LIMIT = 2000;

export interface Request {
  node: Node;
  connection: Connection;
  payload: unknown;
  /** Only the first call counts. */
  answer: (reply: object) => void;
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
  const session = node.tokens.verify(request.value.token);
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
  const room = roomFor(node.services, node.rooms, post, section);
  if (!room) return answer(refuse('not-a-member', { post, section }));
  // A node that is not ready shows what it has, and its silence makes the screen stale.
  if (node.health.isReady) await node.cluster?.look(room.register.key);
  if (after && !(await room.witness(after, post))) {
    return answer(refuse('diverged', { seen: after.seq, head: room.register.head.seq }));
  }
  await connection.writable();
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

function acknowledge({ node, connection: { session }, payload, answer }: Request): void {
  const asked = readRequest(acknowledgeSchema, payload);
  if (!asked.ok) return answer(asked);
  const { post } = session;
  const { section, alert } = asked.value;
  const room = roomFor(node.services, node.rooms, post, section);
  if (!room) return answer(refuse('not-a-member', { post, section }));
  answer(room.channel.acknowledge(alert, session) ? { ok: true } : refuse('no-such-alert', {}));
}

async function command({ node, connection: { session }, payload, answer }: Request): Promise<void> {
  const asked = readRequest(commandSchema, payload);
  if (!asked.ok) return answer(asked);
  const { post } = session;
  const { section, type } = asked.value;
  const room = roomFor(node.services, node.rooms, post, section);
  if (!room) return answer(refuse('not-a-member', { post, section }));
  if (node.cluster?.isClockWrong && !neverExpires(type)) return answer(refuse('unavailable', {}));
  const receipt = await room.submit(asked.value, session);
  answer(receipt);
  const code = receipt.ok ? undefined : receipt.code;
  node.services.log[code ? 'info' : 'debug'](
    { section, post, type, seq: receipt.seq, code },
    'command',
  );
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
