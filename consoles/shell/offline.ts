/** Has the service worker keep the files that this device needs, before they are needed. */
import { roleOf } from '../../protocol/index.js';
import type { Language } from '../i18n/index.js';
import type { Session } from '../session/session.js';
import { Signal } from '../ui/signal.js';
import { partsIn, workerFor, type Part } from '../worker/parts.js';

const RETRY_MS = 30_000;

/** `saving` until the files that were asked for are kept. `failed` if they are not, or cannot be. */
export const offlineCopy = new Signal<'saving' | 'ready' | 'failed'>(
  'serviceWorker' in navigator ? 'saving' : 'failed',
);

const wanted = new Set<Part>();
let turn = Promise.resolve();
let retry: ReturnType<typeof setTimeout> | undefined;

const installed = (worker: ServiceWorker | null): Promise<void> =>
  new Promise((resolve) => {
    const look = (): void => {
      if (!worker || worker.state === 'activated' || worker.state === 'redundant') resolve();
    };
    worker?.addEventListener('statechange', look);
    look();
  });

async function keptParts(): Promise<Part[]> {
  const active = (await navigator.serviceWorker.getRegistration())?.active;
  return active ? partsIn(active.scriptURL) : [];
}

async function install(): Promise<void> {
  // What another post on this device needs is not given up.
  const parts = [...(await keptParts()), ...wanted];
  const registration = await navigator.serviceWorker.register(workerFor(parts));
  if (!registration.installing) await registration.update();
  await installed(registration.installing ?? registration.waiting);
}

/** Two tabs that asked at once would each leave out the other's parts. */
const inTurnWithOtherTabs = (work: () => Promise<void>): Promise<void> =>
  'locks' in navigator ? navigator.locks.request('lineclear worker', work) : work();

async function attempt(): Promise<void> {
  clearTimeout(retry);
  const asked = [...wanted];
  // With the server gone this fails, and what was kept before still serves.
  await inTurnWithOtherTabs(install).catch(() => undefined);
  const kept = await keptParts().catch((): Part[] => []);
  const isKept = asked.every((part) => kept.includes(part));
  if (asked.length === wanted.size) offlineCopy.set(isKept ? 'ready' : 'failed');
  if (!isKept) retry = setTimeout(keepOffline, RETRY_MS);
}

/** Adds these parts to what is kept, and fetches a newer version if there is one. */
export function keepOffline(...parts: Part[]): void {
  if (!('serviceWorker' in navigator)) return;
  const isMore = parts.some((part) => !wanted.has(part));
  if (isMore && offlineCopy.get() === 'ready') offlineCopy.set('saving');
  for (const part of ['shell' as const, ...parts]) wanted.add(part);
  turn = turn.then(attempt);
}

/** A gateman's phone keeps only what it has fetched already. Returns what stops looking for new versions. */
export function keepConsoleOffline({ client, identity }: Session, language: Language): () => void {
  const own: Part[] = language === 'en' ? ['gate'] : ['gate', language];
  const keep = (): void =>
    keepOffline(...(roleOf(identity.post) === 'gate' ? own : ['office' as const]));
  keep();
  // A server that comes back may have been upgraded.
  return client.on('link', ({ state }) => state === 'live' && keep());
}
