/** What a new network file does to a running node's rooms. */
import { canonicalJson, Directory, type Layout, type Network } from '../../protocol/index.js';
import { inBatches } from '../batches.js';
import type { RegisterKey } from '../journal/journal.js';
import { Register, sectionKey } from '../rooms/register.js';
import { Room } from '../rooms/room.js';
import { besideIn, refuseStranding } from '../rooms/rooms.js';
import type { Services } from '../services.js';
import { within } from '../within.js';

/** A room whose store has hung must not keep the others waiting. */
const PAUSE_LIMIT_MS = 5000;

export class Change {
  readonly directory: Directory;
  readonly added: Register[] = [];
  readonly changed: Room[] = [];
  readonly removed: Room[];
  readonly #layouts: Map<RegisterKey, Layout>;

  constructor(
    network: Network,
    private readonly rooms: Map<RegisterKey, Room>,
    private readonly services: Services,
  ) {
    this.directory = new Directory(network);
    this.#layouts = new Map(this.directory.layouts.map((each) => [sectionKey(each.id), each]));
    for (const [key, layout] of this.#layouts) {
      const room = rooms.get(key);
      if (!room) this.added.push(new Register(key, layout, services));
      else if (canonicalJson(room.register.layout) !== canonicalJson(layout))
        this.changed.push(room);
    }
    this.removed = [...rooms.values()].filter(({ register }) => !this.#layouts.has(register.key));
  }

  get registers(): Register[] {
    return [...this.added, ...[...this.changed, ...this.removed].map(({ register }) => register)];
  }

  /** Rejects if it would strand something, going by the journal as it is now. */
  async check(): Promise<void> {
    const now: Pick<Register, 'key' | 'state'>[] = [];
    await inBatches(this.registers, async (register) =>
      now.push({ key: register.key, state: await register.latest() }),
    );
    refuseStranding(now, this.#layouts, 'Finish this work, then reload it');
  }

  /**
   * Waits until the rooms that it touches have nothing in hand, and keeps them so while `lastCheck`
   * runs. Then the whole node changes in one step, of which `onMade` is a part.
   */
  async make({ lastCheck, onMade }: Hooks): Promise<void> {
    // A section that was removed and has come back goes on from its last entry.
    await inBatches(this.added, (register) => register.load());
    const pauses = [...this.changed, ...this.removed].map((room) => room.pause());
    try {
      const paused = Promise.all(pauses.map((pause) => pause.begun));
      if (!(await within(PAUSE_LIMIT_MS, paused, false))) throw new Error('The store has hung.');
      await lastCheck?.();
      this.#swap();
      onMade?.();
    } finally {
      for (const pause of pauses) pause.end();
    }
  }

  #swap(): void {
    const { rooms, services } = this;
    const before = new Map(rooms);
    const registers = [...this.added, ...[...rooms.values()].map(({ register }) => register)];
    const besideOf = besideIn(registers);
    for (const register of this.added) {
      before.set(register.key, new Room(register, services, besideOf(register.layout)));
    }
    const changed = new Set(this.changed);
    // In the file's order, by which the nodes of a cluster share out the registers.
    rooms.clear();
    for (const [key, layout] of this.#layouts) {
      const room = before.get(key);
      if (room) rooms.set(key, room);
      if (room && changed.has(room)) room.retarget(layout, besideOf(layout));
    }
    for (const room of this.removed) room.close();
    services.directory = this.directory;
  }
}

interface Hooks {
  lastCheck?: () => Promise<void>;
  onMade?: () => void;
}
