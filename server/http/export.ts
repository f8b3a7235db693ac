import express, { Router, type Request } from 'express';
import * as z from 'zod';
import { isRefusal, LIMITS, readRequest, refuse, type Refusal } from '../../protocol/index.js';
import type { Session } from '../auth/tokens.js';
import type { Node } from '../node.js';
import { EXPORT_FORMATS } from '../records/export.js';
import { grantIn, LINK_LIFE_MS, linkFor } from '../records/link.js';
import { roomFor } from '../rooms/rooms.js';
import { Downloads, type Download } from './download.js';
import { reply, sessionOf } from './reply.js';

const askedSchema = z.object({ format: z.enum(EXPORT_FORMATS) });

/** The register as it now stands, for one of its members. */
async function bySession(
  node: Node,
  session: Session | undefined,
  section: string,
  fields: unknown,
): Promise<Download | Refusal> {
  if (!session) return refuse('bad-token', {});
  const { staff, post, origin } = session;
  const room = roomFor(node.services, node.rooms, post, section);
  if (!room) return refuse('not-a-member', { post, section });
  const asked = readRequest(askedSchema, fields);
  if (!asked.ok) return asked;
  if (node.cluster) await room.catchUp();
  return { staff, post, origin, section, format: asked.value.format, head: room.register.head };
}

function byLink(node: Node, { params, query }: Request<{ id: string }>): Download | Refusal {
  const { services, accounts } = node;
  const { link, format } = query;
  const grant = typeof link === 'string' && grantIn(link, accounts.secrets, services.now());
  if (!grant || grant.section !== params.id || grant.format !== format) {
    return refuse('bad-token', {});
  }
  if (accounts.tokens.faultOf(grant)) return refuse('bad-token', {});
  const { post, section } = grant;
  const isMember = services.directory.isMember(post, section);
  return isMember ? grant : refuse('not-a-member', { post, section });
}

export function exportRoutes(node: Node): Router {
  const downloads = new Downloads();
  const body = express.json({ limit: LIMITS.messageBytes });
  return Router()
    .get('/sections/:id/export', async (request, response) => {
      const { params, query } = request;
      const download =
        'link' in query
          ? byLink(node, request)
          : await bySession(node, sessionOf(node, request), params.id, query);
      if (isRefusal(download)) reply(response, download);
      else await downloads.send(node.services, download, response);
    })
    .post('/sections/:id/export-link', body, async (request, response) => {
      const session = sessionOf(node, request);
      const download = await bySession(node, session, request.params.id, request.body);
      if (isRefusal(download)) return reply(response, download);
      const { staff, section, format, head } = download;
      // A console can show this refusal. One that came to the download itself would go unexplained.
      if (!downloads.hasRoomFor(staff)) return reply(response, refuse('not-serving', {}));
      const expiresAtMs = Math.min(node.services.now() + LINK_LIFE_MS, session?.expiresAtMs ?? 0);
      const link = linkFor({ ...download, expiresAtMs }, node.accounts.secrets[0]);
      const url = `${request.baseUrl}/sections/${section}/export?format=${format}&link=${link}`;
      reply(response, { url, head });
    });
}
