import { useEffect, type ReactNode } from 'react';
import { t, type Key } from '../i18n/index.js';
import { canStore, testStorage } from '../session/database.js';
import { Icon } from '../ui/Icon.js';
import { keep } from '../ui/kept.js';
import { useSignal } from '../ui/signal.js';
import { offlineCopy } from './offline.js';

/** What this page cannot do on this device. It is said beforehand, and not in the emergency. */
export function lacks(): Key[] {
  const wanting: (Key | false)[] = [
    !isSecureContext && 'lacks.secure',
    isSecureContext && !('wakeLock' in navigator) && 'lacks.wake-lock',
    !('AudioContext' in window) && 'lacks.sound',
    !keep('probe', true) && 'lacks.storage',
    !canStore.get() && 'lacks.memory',
    offlineCopy.get() === 'failed' && 'lacks.offline',
    !('locks' in navigator) && 'lacks.locks',
  ];
  return wanting.filter((key) => key !== false);
}

/** `lacks()`, drawn again when a test write or the service worker has been tried. */
export function useLacks(): Key[] {
  useSignal(canStore);
  useSignal(offlineCopy);
  useEffect(() => void testStorage(), []);
  return lacks();
}

export const Lacks = ({ except }: { except?: Key }): ReactNode =>
  useLacks()
    .filter((key) => key !== except)
    .map((key) => (
      <p key={key} className="note caution small with-icon">
        <Icon name="alert" />
        {t(key)}
      </p>
    ));
