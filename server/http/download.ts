/** Sends exports, a few at a time. */
import type { Response } from 'express';
import { pipeline } from 'node:stream/promises';
import { refuse } from '../../protocol/index.js';
import { codeOf, messageOf } from '../errors.js';
import { RegisterExport, type ExportFormat } from '../records/export.js';
import type { Grant } from '../records/link.js';
import type { Services } from '../services.js';
import { reply } from './reply.js';

const AT_ONCE = { inAll: 4, aPerson: 2 };

/** A reader that has stopped must not keep its place. */
const STALL_MS = 60_000;

const TYPES: Record<ExportFormat, string> = {
  jsonl: 'application/x-ndjson; charset=utf-8',
  csv: 'text/csv; charset=utf-8',
};

export type Download = Omit<Grant, 'expiresAtMs'>;

async function send(services: Services, download: Download, response: Response): Promise<void> {
  const { section, format, post, head } = download;
  const order = { section, format, viewer: post, upTo: head };
  const pieces = new RegisterExport(services.journal, order)[Symbol.asyncIterator]();
  // Until the first piece is here, a failure can still be answered with its status.
  const first = await pieces.next();
  if (response.destroyed) return;
  response.set({
    // A section's id is only letters, digits and hyphens.
    'Content-Disposition': `attachment; filename="${section}-to-${head.seq}.${format}"`,
    'Content-Type': TYPES[format],
    'Cache-Control': 'no-store',
    'Lineclear-Head-Seq': String(head.seq),
    'Lineclear-Head-Hash': head.hash,
    'X-Accel-Buffering': 'no',
  });
  if (first.done || response.req.method === 'HEAD') return void response.end();
  response.setTimeout(STALL_MS, () => response.destroy()).write(first.value);
  // A failure cuts the connection before the last chunk, which is how HTTP says "not whole".
  await pipeline(pieces, response).catch((error: unknown) => {
    if (codeOf(error) === 'ERR_STREAM_PREMATURE_CLOSE') return;
    services.log.error({ section, cause: messageOf(error) }, 'export failed');
  });
}

export class Downloads {
  readonly #running = new Set<Download>();

  hasRoomFor(staff: string): boolean {
    const own = [...this.#running].filter((each) => each.staff === staff);
    return this.#running.size < AT_ONCE.inAll && own.length < AT_ONCE.aPerson;
  }

  /** 503 and not 429, so that a proxy tries another node. */
  async send(services: Services, download: Download, response: Response): Promise<void> {
    if (!this.hasRoomFor(download.staff)) return reply(response, refuse('not-serving', {}));
    this.#running.add(download);
    try {
      await send(services, download, response);
    } finally {
      this.#running.delete(download);
    }
  }
}
