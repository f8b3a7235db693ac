import { registersBeside, strandedBy, type Entry, type Layout } from '../../protocol/index.js';
import { inBatches } from '../batches.js';
import { OperatorError } from '../errors.js';
import type { RegisterKey } from '../journal/journal.js';
import type { Services } from '../services.js';
import { Register, SECTION_PREFIX, sectionKey } from './register.js';
import { Room } from './room.js';

export type Rooms = ReadonlyMap<RegisterKey, Room>;

/** A register whose section has left the network file still says what that section was. */
async function removedRegister(key: RegisterKey, services: Services): Promise<Register> {
  const [first] = await services.journal.read(key, 0, 1);
  const { layout } = JSON.parse(first ?? '{}') as Partial<Entry>;
  if (!layout) throw new OperatorError(`Register ${key} is damaged at entry 1.`);
  return new Register(key, layout, services);
}

export function refuseStranding(
  registers: Pick<Register, 'key' | 'state'>[],
  layouts: Map<RegisterKey, Layout>,
  remedy = 'Start with the earlier file, finish this work, then change it',
): void {
  const faults = registers.flatMap(({ key, state }) => {
    const stranded = strandedBy(state, layouts.get(key));
    return stranded.length > 0 ? [`  section ${state.layout.id}: ${stranded.join(', ')}`] : [];
  });
  if (faults.length === 0) return;
  throw new OperatorError(
    `The network file changes or removes what is still in use. ${remedy}:\n${faults.join('\n')}`,
  );
}

/** Finds among `registers` the others of a section's stretch. */
export function besideIn(registers: Register[]): (layout: Layout) => Register[] {
  const byKey = new Map(registers.map((register) => [register.key, register]));
  return (layout) => registersBeside(layout).flatMap((id) => byKey.get(sectionKey(id)) ?? []);
}

/**
 * Opens a room for every section, so that alerts hold whether or not anyone has joined. In a
 * cluster, `fence` shuts out the nodes that have another network file.
 */
export async function openRooms(
  services: Services,
  fence?: (registers: RegisterKey[]) => Promise<void>,
): Promise<Map<RegisterKey, Room>> {
  const layouts = new Map(services.directory.layouts.map((each) => [sectionKey(each.id), each]));
  const current = [...layouts].map(([key, layout]) => new Register(key, layout, services));
  const stored = new Set(await services.journal.registers());
  const removed = await Promise.all(
    [...stored]
      .filter((key) => key.startsWith(SECTION_PREFIX) && !layouts.has(key))
      .map((key) => removedRegister(key, services)),
  );

  const used = [...current.filter(({ key }) => stored.has(key)), ...removed];
  await inBatches(used, (register) => register.load());
  refuseStranding(used, layouts);
  if (fence) {
    // Those nodes were working until now.
    const all = [...current, ...removed];
    await fence(all.map(({ key }) => key));
    await inBatches(all, (register) => register.readOn());
    refuseStranding(all, layouts);
  }

  const besideOf = besideIn(current);
  const roomOf = (register: Register): Room =>
    new Room(register, services, besideOf(register.layout));
  const rooms = new Map(current.map((register) => [register.key, roomOf(register)]));
  await inBatches([...rooms.values()], (room) => room.enterLayout());
  return rooms;
}

/** The room of a section, for one of its members. To anyone else no section exists. */
export const roomFor = (
  { directory }: Services,
  rooms: Rooms,
  post: string,
  section: string,
): Room | undefined =>
  directory.isMember(post, section) ? rooms.get(sectionKey(section)) : undefined;

/** The same, for a post that may follow the register, whether or not it may write there. */
export const roomToFollow: typeof roomFor = ({ directory }, rooms, post, section) =>
  directory.mayFollow(post, section) ? rooms.get(sectionKey(section)) : undefined;
