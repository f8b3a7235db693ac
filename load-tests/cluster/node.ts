/** One node of the cluster demo: a trainer that passes the demo's routes on to the one front desk. */
import type { RequestHandler } from 'express';
import { parseArgs } from 'node:util';
import * as z from 'zod';
import { traineeAt, withTrainees } from '../../cli/demo/trainees.js';
import { stopRequested } from '../../cli/signals.js';
import type { TrainingOverview } from '../../protocol/index.js';
import { createLogger, openRedisStore, readNetwork, startServer } from '../../server/index.js';

const flagsSchema = z.object({
  network: z.string(),
  redis: z.string(),
  desk: z.string(),
  host: z.string(),
  port: z.coerce.number(),
});

const passedTo =
  (desk: string): RequestHandler =>
  async ({ method, path, body }, response) => {
    const answer = await fetch(Object.assign(new URL(desk), { pathname: path }), {
      method,
      headers: { 'Content-Type': 'application/json' },
      body: method === 'POST' ? JSON.stringify(body) : undefined,
    });
    response.status(answer.status).set('Cache-Control', 'no-store');
    response.type('json').send(await answer.text());
  };

const LOOK_MS = 500;

/** Only the front desk knows whose link is cut. Until it answers, what it last said stands. */
function cutOffBy(desk: string): (staff: string) => boolean {
  let cutOff: string[] = [];
  async function look(): Promise<void> {
    const { posts } = (await (await fetch(new URL('/division', desk))).json()) as TrainingOverview;
    cutOff = posts.filter(({ isCutOff }) => isCutOff).map(({ post }) => traineeAt(post));
  }
  setInterval(() => void look().catch(() => undefined), LOOK_MS).unref();
  return (staff) => cutOff.includes(staff);
}

const options = Object.fromEntries(
  Object.keys(flagsSchema.shape).map((name) => [name, { type: 'string' } as const]),
);
const { network, redis, desk, host, port } = flagsSchema.parse(parseArgs({ options }).values);
const stopped = stopRequested();
const server = await startServer({
  network: withTrainees(readNetwork(network)).network,
  data: await openRedisStore({ url: redis }),
  secret: process.env.LINECLEAR_SECRET,
  host,
  port,
  log: createLogger('error'),
  training: { routes: passedTo(desk), isCutOff: cutOffBy(desk) },
});
await stopped;
await server.close();
