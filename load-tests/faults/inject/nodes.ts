import { until, type NodeProcess } from '../../rig/index.js';
import { mastersOf } from '../staff/crew.js';
import { type Fault, type Stage } from './fault.js';

export const ready = (node: NodeProcess): Promise<unknown> =>
  until(`the node on port ${node.port} to be ready`, () => node.isReady());

/** The node of some SM, so that it has a client to lose. */
function busyNode({ nodes, crews, random }: Stage): NodeProcess {
  const { port } = random.pick(mastersOf(crews)).wire;
  const node = nodes.find((each) => each.port === port);
  if (!node) throw new Error('An SM has dialled no node.');
  return node;
}

/** How many SMs dial again while `act` runs. */
async function redialled({ crews }: Stage, act: () => Promise<unknown>): Promise<number> {
  const wires = mastersOf(crews).map(({ wire }) => ({ wire, before: wire.dialled }));
  await act();
  return wires.filter(({ wire, before }) => wire.dialled > before).length;
}

const REDIALLED = 'clients redialled';

export const NODE_FAULTS = {
  'node-kill': {
    bite: REDIALLED,
    inject: (stage) =>
      redialled(stage, async () => {
        const node = busyNode(stage);
        await node.kill();
        await stage.recovery();
        await node.start();
      }),
  },

  // It is thawed with commands still in its sockets, which have since been settled elsewhere.
  'node-freeze': {
    bite: REDIALLED,
    inject: (stage) =>
      redialled(stage, async () => {
        const node = busyNode(stage);
        node.freeze();
        await stage.recovery();
        node.thaw();
      }),
  },

  'rolling-restart': {
    bite: REDIALLED,
    inject: (stage) =>
      redialled(stage, async () => {
        for (const node of stage.random.shuffled(stage.nodes)) {
          const code = await node.terminate();
          if (code !== 0) throw new Error(`A node stopped with code ${code ?? 'none'}.`);
          await Promise.all([stage.recovery(), node.start().then(() => ready(node))]);
        }
      }),
  },

  'reconnect-storm': {
    bite: REDIALLED,
    inject: (stage) =>
      redialled(stage, () => {
        for (const { wire } of mastersOf(stage.crews)) wire.cut();
        return stage.recovery();
      }),
  },
} satisfies Record<string, Fault>;
