/**
 * LR 9: the device's memory is written a moment after the screen changes, and a reload may come in
 * between. So a tab also keeps each section's latest state in its own storage, which writes at once.
 */
import { isUsable, type Client, type Confirmed, type Memory } from '../../client-sdk/index.js';
import { LIMITS } from '../../protocol/index.js';
import { keep, recall } from '../ui/kept.js';

interface Latest {
  confirmed: Confirmed;
  vouchedAt: string;
}

const keyOf = ({ identity }: Memory, id: string): string => `${identity.post} latest ${id}`;

export function keepLatest(client: Client, id: string): void {
  const memory = client.memory();
  const confirmed = memory.sections[id];
  // A trainer starts every run with new registers.
  if (!confirmed || memory.identity.training) return;
  keep(keyOf(memory, id), { confirmed, vouchedAt: memory.vouchedAt } satisfies Latest);
}

/** The memory, with whatever this tab had shown since. */
export function withLatest(memory: Memory): Memory {
  const sections = Object.entries(memory.sections).map(([id, stored]): [string, Confirmed] => {
    const latest = recall<Latest>(keyOf(memory, id));
    // Another tab may have stored a restored register since, which is shorter.
    const isAhead =
      latest !== undefined &&
      latest.confirmed.head.seq > stored.head.seq &&
      Date.parse(memory.vouchedAt) - Date.parse(latest.vouchedAt) <= LIMITS.beatAgeMs;
    return [id, isAhead ? latest.confirmed : stored];
  });
  const merged = { ...memory, sections: Object.fromEntries(sections) };
  return isUsable(merged) ? merged : memory;
}
