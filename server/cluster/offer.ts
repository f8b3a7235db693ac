/** Puts a new network file in force for a running cluster, with no node stopped. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Network } from '../../protocol/index.js';
import { inBatches } from '../batches.js';
import { OperatorError } from '../errors.js';
import type { RegisterKey } from '../journal/journal.js';
import type { RedisJournal } from '../journal/redis/journal.js';
import { digestOfNetwork } from '../network/digest.js';
import { hold, packed, publish, release } from './in-force.js';
import { callRoll, idsOf, LOOK_AGAIN_MS } from './roll.js';

/** If the node dies halfway, the registers that it had fenced are shut for no longer than this. */
const HOLD_MS = { base: 3000, eachRegister: 2 };

const FOLLOWING_MS = 5000;

export interface Offer {
  network: Network;
  /** The digest of the file that it was compared with. */
  replaces: string;
  /** Those whose layout it changes. The rest are never shut. */
  registers: readonly RegisterKey[];
  /** Called while no node can append to them. If it rejects, nothing changes. */
  check: () => Promise<void>;
}

const busy = (): OperatorError =>
  new OperatorError('Another node is changing the network file. Try again when it has finished.');

export async function offer(shared: RedisJournal, offered: Offer): Promise<void> {
  const { network, replaces, registers, check } = offered;
  const { redis } = shared;
  const [digest, file] = [digestOfNetwork(network), await packed(network)];
  const roll = await callRoll(redis);
  if (roll.isHeld || roll.network !== replaces) throw busy();
  const epoch = await hold(redis, roll, HOLD_MS.base + HOLD_MS.eachRegister * registers.length);
  if (epoch === undefined) throw busy();
  try {
    await inBatches(registers, (register) => shared.fence(register, epoch));
    await check();
  } catch (error) {
    // If this fails too, the hold lapses by itself.
    await release(redis, epoch).catch(() => undefined);
    throw error;
  }
  if (await publish(redis, epoch, digest, file)) return;
  throw new OperatorError('Redis was too slow, so the nodes went on as they were. Try again.');
}

/** The running nodes that have not taken the file in force, after they have been given time to. */
export async function stragglers({ redis }: RedisJournal): Promise<string[]> {
  const untilMs = performance.now() + FOLLOWING_MS;
  for (;;) {
    const { nodes, network } = await callRoll(redis);
    const behind = idsOf(nodes.filter((node) => node.network !== network));
    if (behind.length === 0 || performance.now() > untilMs) return behind;
    await sleep(LOOK_AGAIN_MS);
  }
}
