import { Router, type Request } from 'express';
import { readRequest, refuse } from '../../protocol/index.js';
import type { Node } from '../node.js';
import { pageSchema, readPage } from '../rooms/pages.js';
import { roomFor } from '../rooms/rooms.js';
import { reply, sessionOf } from './reply.js';

async function entries(node: Node, request: Request<{ id: string }>): Promise<object> {
  const session = sessionOf(node, request);
  if (!session) return refuse('bad-token', {});
  const { post } = session;
  const section = request.params.id;
  const room = roomFor(node.services, node.rooms, post, section);
  if (!room) return refuse('not-a-member', { post, section });
  const page = readRequest(pageSchema, request.query);
  if (!page.ok) return page;
  if (!room.channel.isWatched) await node.cluster?.look(room, node.health.isReady);
  return readPage(room.register, page.value, post);
}

export const registerRoutes = (node: Node): Router =>
  Router().get('/sections/:id/entries', async (request, response) => {
    reply(response, await entries(node, request));
  });
