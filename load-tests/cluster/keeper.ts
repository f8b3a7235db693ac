import { setTimeout as sleep } from 'node:timers/promises';
import type { NodeProcess } from '../rig/index.js';

const LOOK_MS = 200;
const DEAD_SECONDS = 5;

export const describeNode = (node: NodeProcess, name: string): string =>
  `${name}  ${node.url}  pid ${String(node.pid)}`;

/** Starts the node again whenever it has ended, until `signal` aborts. */
export async function keepAlive(
  node: NodeProcess,
  name: string,
  signal: AbortSignal,
): Promise<void> {
  const pause = (ms: number): Promise<boolean> => sleep(ms, true, { signal }).catch(() => false);
  while (await pause(LOOK_MS)) {
    if (node.isRunning) continue;
    console.log(
      `${name} has gone, and its consoles move to the others. It returns in ${DEAD_SECONDS} s.`,
    );
    if (!(await pause(DEAD_SECONDS * 1000))) return;
    await node.start().then(
      () => console.log(`${describeNode(node, name)}  is back`),
      () => console.error(`${name} could not start:\n${node.output}`),
    );
  }
}
