import { createContext, use, useEffect, useMemo } from 'react';
import { useSession } from '../session/context.js';
import { useSignal } from '../ui/signal.js';
import { Logbook, type Hold } from './logbook.js';

export const HoldContext = createContext<Hold>({ status: 'opening' });

export const useHold = (): Hold => use(HoldContext);

/** Keeps the post's logs for as long as the desk is drawn. */
export function useLogbook(): Hold {
  const session = useSession();
  const logbook = useMemo(() => new Logbook(session), [session]);
  useEffect(() => logbook.start(), [logbook]);
  return useSignal(logbook.hold);
}
