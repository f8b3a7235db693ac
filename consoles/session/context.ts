import { createContext, use, useEffect, useState, useSyncExternalStore } from 'react';
import { useSignal } from '../ui/signal.js';
import type { Session } from './session.js';
import type { SectionView } from './view.js';

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error('This is drawn outside a console.');
  return session;
}

export const useViews = (): readonly SectionView[] => useSignal(useSession().views);

export const useServed = (): readonly SectionView[] => useSignal(useSession().served);

export function useSection(id: string): SectionView {
  const view = useViews().find((each) => each.id === id);
  if (!view) throw new Error(`This console has no section ${id}.`);
  return view;
}

/** Like `useState`, but shared by name, and kept across a reload. */
export function useKept<Value>(name: string): [Value | undefined, (value?: Value) => void] {
  const { shelf } = useSession();
  const value = useSyncExternalStore(shelf.items.subscribe, () => shelf.items.get()[name]?.value);
  return [value as Value | undefined, (next) => shelf.put(name, next)];
}

/** The server's clock, read afresh at this interval. */
export function useNow(intervalMs: number): number {
  const { client } = useSession();
  const [nowMs, setNowMs] = useState(() => client.now());
  useEffect(() => {
    const timer = setInterval(() => setNowMs(client.now()), intervalMs);
    return () => clearInterval(timer);
  }, [client, intervalMs]);
  return nowMs;
}
