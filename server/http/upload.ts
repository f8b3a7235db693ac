/** LR 16: one entry of a console's own log. It comes by HTTP, since it may be too big for a socket. */
import * as z from 'zod';
import {
  canonicalJson,
  entrySchema,
  readRequest,
  refuse,
  type Receipt,
} from '../../protocol/index.js';
import type { Session } from '../auth/tokens.js';
import type { Node } from '../node.js';
import { sha256 } from '../rooms/register.js';
import { roomFor } from '../rooms/rooms.js';
import { isoTime } from '../services.js';

const uploadSchema = z.object({ entry: entrySchema });

export async function upload(
  node: Node,
  session: Session,
  section: string,
  body: unknown,
): Promise<Receipt> {
  const { post, staff } = session;
  const room = roomFor(node.services, node.rooms, post, section);
  if (!room) return refuse('not-a-member', { post, section });
  const asked = readRequest(uploadSchema, body);
  if (!asked.ok) return asked;
  if (node.cluster?.isClockWrong) return refuse('unavailable', {});
  const { entry } = asked.value;
  // Sent again, it is the same command. From another person, the head of its log stops it.
  const id = `log-${sha256(canonicalJson([post, staff, entry])).slice(0, 40)}`;
  const sentAt = isoTime(node.services.now());
  const command = { id, section, sentAt, type: 'offline.entry', entry } as const;
  return new Promise((answer, fail) =>
    node.admission.submit(room, { command, session, answer, fail }),
  );
}
