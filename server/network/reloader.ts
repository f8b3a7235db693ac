import type { Directory, Network } from '../../protocol/index.js';
import { stopped } from '../../protocol/wording.js';
import type { Accounts } from '../auth/accounts.js';
import { inBatches } from '../batches.js';
import type { Cluster } from '../cluster/cluster.js';
import { messageOf, OperatorError } from '../errors.js';
import type { RegisterKey } from '../journal/journal.js';
import { Queue } from '../queue.js';
import type { Room } from '../rooms/room.js';
import type { Services } from '../services.js';
import { Change } from './change.js';
import { digestOfNetwork } from './digest.js';
import { readAside } from './read-aside.js';
import {
  changesIn,
  dutiesLeft,
  idsUsedBefore,
  sectionsChanged,
  staffChanged,
  type Reloaded,
} from './summary.js';

export interface ReloadOrder {
  /** Left out, the node reads its own file again. */
  network?: Network;
  /** The digest that its file must have. */
  expected?: string;
  /** Who asked, for the audit log. */
  operator?: string;
}

interface Parts {
  services: Services;
  accounts: Accounts;
  rooms: Map<RegisterKey, Room>;
  cluster: Cluster | undefined;
  /** The path of the network file. */
  file: string | undefined;
}

/** Puts a new network file in force, one at a time. */
export class Reloader {
  readonly #queue = new Queue();

  constructor(private readonly parts: Parts) {
    const { rooms, services, cluster } = parts;
    if (!cluster) return;
    cluster.takeNetwork = (network, onMade) =>
      new Change(network, rooms, services).make({ onMade });
  }

  /** An `OperatorError` means that nothing has changed. */
  reload(order: ReloadOrder): Promise<Reloaded> {
    const { accounts, services } = this.parts;
    const { log, metrics } = services;
    const { operator } = order;
    return this.#queue.run(async () => {
      try {
        const reloaded = await this.#put(order.network ?? (await this.#read(order)), operator);
        metrics.reloads.inc({ outcome: 'accepted' });
        log.info({ digest: reloaded.digest, isNew: reloaded.isNew }, 'network file reloaded');
        for (const warning of reloaded.warnings) log.warn({ warning }, 'after the reload');
        const note = changesIn(reloaded).join('; ');
        if (reloaded.isNew)
          await accounts.recordReload({ network: reloaded.digest, note, operator });
        return reloaded;
      } catch (error) {
        metrics.reloads.inc({ outcome: 'refused' });
        log.error({ cause: messageOf(error) }, 'network file not reloaded');
        await accounts.recordReload({
          network: order.expected,
          refusal: messageOf(error),
          operator,
        });
        throw error;
      }
    });
  }

  idle(): Promise<void> {
    return this.#queue.idle();
  }

  async #read({ expected }: ReloadOrder): Promise<Network> {
    const { file, cluster } = this.parts;
    if (file === undefined) throw new OperatorError('This server was given no file to read again.');
    const network = await readAside(file);
    if (expected === undefined || expected === digestOfNetwork(network)) return network;
    // What is in force must be what a restart would find.
    throw new OperatorError(
      cluster
        ? `Node ${cluster.identity.node} has another network file at ${file}. Put the new one on every node, then reload it.`
        : `The server reads ${file}, which says something else. Put the new file there, then reload it.`,
    );
  }

  async #put(network: Network, operator: string | undefined): Promise<Reloaded> {
    const { rooms, services, cluster, accounts } = this.parts;
    await cluster?.answerRoll();
    const before = services.directory;
    const [replaces, digest] = [digestOfNetwork(before.network), digestOfNetwork(network)];
    const change = new Change(network, rooms, services);
    const reloaded = {
      digest,
      isNew: digest !== replaces,
      sections: sectionsChanged(change),
      staff: staffChanged(before, change.directory),
    };
    if (!reloaded.isNew) return { ...reloaded, warnings: [] };

    if (network.staff.length === 0 && before.network.staff.length > 0) {
      throw new OperatorError(
        'The file lists no staff, so nobody could sign in. It may be cut short.',
      );
    }

    // Once with nothing stopped, so that a file which is refused seldom delays a train.
    await change.check();
    const check = (): Promise<void> => change.check();
    const registers = change.registers.map(({ key }) => key);
    if (cluster) await cluster.offer({ network, replaces, registers, check });
    else await change.make({ lastCheck: check });

    const warnings = await this.#settle(registers, before).catch((error: unknown) => [
      `The store failed just afterwards: ${messageOf(error)} Each section enters the change before its next command.`,
    ]);
    await accounts.cutOff(reloaded.staff.removed, operator).catch((error: unknown) => {
      warnings.push(`The removals are not all in the audit log: ${stopped(messageOf(error))}`);
    });
    const returned = reloaded.staff.added.filter((id) => accounts.audit.cutoffOf(id));
    return { ...reloaded, warnings: [...warnings, ...idsUsedBefore(returned)] };
  }

  async #settle(registers: RegisterKey[], before: Directory): Promise<string[]> {
    const { rooms, services, cluster } = this.parts;
    await cluster?.answerRoll();
    await inBatches(registers, async (key) => {
      await rooms.get(key)?.catchUp();
      await rooms.get(key)?.enterLayout();
    });
    const behind = (await cluster?.stragglers()) ?? [];
    return [
      ...(await dutiesLeft(before, services.directory, rooms)),
      ...behind.map((node) => `Node ${node} has not taken the new file yet. Look at its log.`),
    ];
  }
}
