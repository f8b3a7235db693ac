/** On a trainer, one browser stands for many devices: a new one for each stay at each post. */
import type { Post } from '../../protocol/index.js';

let name = 'lineclear';

/** The name of this device's database, and the scope of all else that it keeps. */
export const deviceName = (): string => name;

async function forgetAllBut(kept: string, prefix: string): Promise<void> {
  for (const { name: other } of await indexedDB.databases()) {
    if (other?.startsWith(prefix) && other !== kept) indexedDB.deleteDatabase(other);
  }
}

/** Call it before anything is read or stored. The post's earlier devices are thrown away. */
export function actAsDevice(post: Post, device: string): void {
  const prefix = `lineclear training ${post} `;
  name = prefix + device;
  forgetAllBut(name, prefix).catch(console.warn);
}
