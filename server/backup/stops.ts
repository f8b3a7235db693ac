/** What a restore adds to the registers: a danger in every section of the network. */
import {
  apply,
  chain,
  decideNetworkChange,
  decideRestore,
  EMPTY_HEAD,
  initialState,
  strandedBy,
  type DraftEntry,
  type Layout,
  type Occasion,
} from '../../protocol/index.js';
import { OperatorError } from '../errors.js';
import { SYSTEM_RECORD, type Append } from '../journal/journal.js';
import { sectionKey, sha256 } from '../rooms/register.js';
import { appendOf } from './entries.js';
import type { Mark } from './mark.js';
import type { Backup } from './verify.js';

/** A server would refuse to start on such a store. */
export function refuseStranding({ file, registers }: Backup, layouts: readonly Layout[]): void {
  const byKey = new Map(layouts.map((layout) => [sectionKey(layout.id), layout]));
  const faults = [...registers].flatMap(([key, { state }]) => {
    const stranded = state ? strandedBy(state, byKey.get(key)).join(', ') : '';
    return state && stranded ? [`  section ${state.layout.id}: ${stranded}`] : [];
  });
  if (faults.length === 0) return;
  throw new OperatorError(
    `Cannot restore ${file}: the network file changes or removes what was in use when the backup ` +
      `was taken. Restore with the file of that time, finish this work, then change it:\n${faults.join('\n')}`,
  );
}

function noSalt(): never {
  throw new Error("A restore's entries have no sealed part.");
}

/** A changed layout is entered first, since a server will not change the track under a danger. */
export function stopOf(layout: Layout, { registers }: Backup, mark: Mark): Append[] {
  const key = sectionKey(layout.id);
  let state = registers.get(key)?.state ?? initialState(layout);
  let prev = (registers.get(key)?.head ?? EMPTY_HEAD).hash;
  const appends: Append[] = [];
  const occasion = (): Occasion => ({
    id: sha256(JSON.stringify([mark, key, state.seq])),
    at: mark.begunAt,
  });
  const enter = (draft: DraftEntry | undefined): void => {
    if (!draft) return;
    const entry = chain(draft, prev, sha256, noSalt);
    [state, prev] = [apply(state, entry), entry.hash];
    appends.push(appendOf(key, JSON.stringify(entry), SYSTEM_RECORD));
  };
  enter(decideNetworkChange(state, layout, occasion()));
  enter(decideRestore(state, mark.takenAt, occasion()));
  return appends;
}
