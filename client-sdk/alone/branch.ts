/** A log's entries and the state that they add up to. It judges with the server's own engine. */
import {
  apply,
  chain,
  commandSchema,
  decide,
  follows,
  readRequest,
  rulebookOf,
  STATE_FORMAT,
  type Context,
  type Entry,
  type Head,
  type Receipt,
  type State,
} from '../../protocol/index.js';
import { random, salt, sha256 } from './chance.js';

export interface Branch {
  head: Head;
  state: State;
}

export const extended = ({ state }: Branch, entry: Entry): Branch => ({
  head: { seq: entry.seq, hash: entry.hash },
  state: apply(state, entry),
});

/** As far as the chain is whole, and this version can read it. `stopsAt` is the entry that is not. */
export function replayed(base: Branch, entries: readonly Entry[]): Branch & { stopsAt?: number } {
  let branch = base;
  for (const entry of entries) {
    const stopped = { ...branch, stopsAt: branch.head.seq + 1 };
    try {
      if (base.state.format !== STATE_FORMAT || !follows(entry, branch.head, sha256))
        return stopped;
      branch = extended(branch, entry);
    } catch {
      return stopped;
    }
  }
  return branch;
}

export function judged(
  { state, head }: Branch,
  command: unknown,
  context: Omit<Context, 'rulebook' | 'random'>,
): { entry?: Entry; receipt: Receipt } {
  const asked = readRequest(commandSchema, command);
  if (!asked.ok) return { receipt: asked };
  const rulebook = rulebookOf(state.layout);
  const { entry, receipt } = decide(state, asked.value, { ...context, rulebook, random });
  // As JSON has it, since that is how it is stored, sent and checked.
  const plain = entry && (JSON.parse(JSON.stringify(entry)) as typeof entry);
  return { entry: plain && chain(plain, head.hash, sha256, salt), receipt };
}
