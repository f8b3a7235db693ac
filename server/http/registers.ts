import { Router, type Request } from 'express';
import * as z from 'zod';
import {
  readRequest,
  refuse,
  stateFor,
  type PastState,
  type Post,
  type Refusal,
} from '../../protocol/index.js';
import type { Node } from '../node.js';
import { count, pageSchema, readPage } from '../rooms/pages.js';
import { Past } from '../rooms/past.js';
import type { Register } from '../rooms/register.js';
import { roomFor } from '../rooms/rooms.js';
import { reply, sessionOf } from './reply.js';

const stateSchema = z.object({ at: count.optional() });

/** Answers one of a register's members, if the query is well formed. */
async function reading<Query>(
  node: Node,
  request: Request<{ id: string }>,
  schema: z.ZodType<Query>,
  read: (register: Register, query: Query, viewer: Post) => Promise<object>,
): Promise<object> {
  const session = sessionOf(node, request);
  if (!session) return refuse('bad-token', {});
  const { post } = session;
  const section = request.params.id;
  const room = roomFor(node.services, node.rooms, post, section);
  if (!room) return refuse('not-a-member', { post, section });
  const query = readRequest(schema, request.query);
  if (!query.ok) return query;
  if (!room.channel.isWatched) await node.cluster?.look(room, node.health.isReady);
  return read(room.register, query.value, post);
}

export function registerRoutes(node: Node): Router {
  const past = new Past();

  async function readState(
    register: Register,
    { at = register.head.seq }: { at?: number },
    viewer: Post,
  ): Promise<PastState | Refusal> {
    // In a cluster the journal may be ahead of this node.
    if (at > register.head.seq && !(await register.entryAt(at))) {
      const fault = `at must be at most ${register.head.seq}, the register's last entry`;
      return refuse('malformed', { faults: [fault] });
    }
    if (past.isBusy) return refuse('not-serving', {});
    const { head, state } = await past.towards(register, at);
    return head.seq === at ? { head, state: stateFor(state, viewer) } : { reached: head.seq };
  }

  return Router()
    .get('/sections/:id/entries', async (request, response) => {
      reply(response, await reading(node, request, pageSchema, readPage));
    })
    .get('/sections/:id/state', async (request, response) => {
      reply(response, await reading(node, request, stateSchema, readState));
    });
}
