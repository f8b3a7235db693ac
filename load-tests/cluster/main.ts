/** `npm run cluster`: the demo on one Redis and three nodes, all on this machine. */
import { Command } from 'commander';
import { randomBytes } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { Division } from '../../cli/demo/division.js';
import { FrontDesk } from '../../cli/demo/front-desk.js';
import { onUsualPort, speedOption, usualPortOption, visitEnded } from '../../cli/demo/launch.js';
import { offlineServices } from '../../cli/demo/past.js';
import { trainingRoutes } from '../../cli/demo/routes.js';
import { SAMPLE_NETWORK, stageWithAPast } from '../../cli/demo/stage.js';
import { Tokens } from '../../server/auth/tokens.js';
import { messageOf } from '../../server/errors.js';
import { openRedisStore, OperatorError } from '../../server/index.js';
import { startBalancer, startNode, startRedis, type NodeProcess } from '../rig/index.js';
import { openDesk } from './desk.js';
import { describeNode, keepAlive } from './keeper.js';

const NAMES = ['node 1', 'node 2', 'node 3'];
const NODE_PROGRAM = fileURLToPath(new URL('node.js', import.meta.url));

interface Options {
  port?: number;
  speed: number;
}

/** `atEnd` is given the way to stop each thing, as soon as it has started. */
async function run({ port, speed }: Options, atEnd: (stop: () => unknown) => void): Promise<void> {
  const ended = visitEnded();
  const redis = await startRedis({ kind: 'single', acl: true });
  atEnd(() => redis.stop());
  const { directory, railway, seed } = stageWithAPast(speed);
  const store = await openRedisStore(redis.options);
  await seed(store.journal).finally(() => store.close());

  const desk = await openDesk();
  atEnd(() => desk.stop());
  const secret = randomBytes(32).toString('hex');
  const flags = ['--redis', redis.url, '--desk', desk.url];
  const nodes = new Map<string, NodeProcess>();
  for (const name of NAMES) {
    const node = await startNode({
      program: [NODE_PROGRAM],
      network: SAMPLE_NETWORK,
      secret,
      flags,
    });
    atEnd(() => node.kill());
    nodes.set(name, node);
  }
  const door = await onUsualPort(port, (chosen) =>
    startBalancer([...nodes.values()], chosen).catch((error: unknown) => {
      throw new OperatorError(`Cannot listen on port ${chosen}: ${messageOf(error)}.`);
    }),
  );
  atEnd(() => door.stop());
  const keeping = new AbortController();
  const keepers = [...nodes].map(([name, node]) => keepAlive(node, name, keeping.signal));
  atEnd(() => {
    keeping.abort();
    return Promise.all(keepers);
  });

  const tokens = new Tokens([secret], offlineServices(directory, store.journal));
  const division = new Division(
    { url: door.url, tokenFor: tokens.mint.bind(tokens) },
    directory,
    railway,
  );
  atEnd(() => division.close());
  await division.open();
  desk.routes.use(trainingRoutes(new FrontDesk(division, speed)));

  console.log(`lineclear cluster demo, for training, is served at ${door.url}`);
  console.log('That address gives each connection to the next of these, which share one Redis:');
  for (const [name, node] of nodes) console.log(`  ${describeNode(node, name)}`);
  console.log('Open it in a browser, then "kill -9" any of them. Ctrl-C stops everything.');
  await ended;
}

const options = new Command('npm run cluster --')
  .description('run the demo on Redis and three nodes, on this machine')
  .addOption(usualPortOption())
  .addOption(speedOption())
  .parse()
  .opts<Options>();

const stops: (() => unknown)[] = [];
try {
  await run(options, (stop) => stops.unshift(stop));
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
} finally {
  for (const stop of stops) await stop();
}
