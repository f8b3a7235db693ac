import type { ReactNode } from 'react';
import { t, type Key } from '../i18n/index.js';
import { Icon } from '../ui/Icon.js';
import { keep } from '../ui/kept.js';

/** What this page cannot do on this device. It is said beforehand, and not in the emergency. */
export function lacks(): Key[] {
  const wanting: (Key | false)[] = [
    !isSecureContext && 'lacks.secure',
    isSecureContext && !('wakeLock' in navigator) && 'lacks.wake-lock',
    !('AudioContext' in window) && 'lacks.sound',
    !keep('probe', true) && 'lacks.storage',
  ];
  return wanting.filter((key) => key !== false);
}

export const Lacks = (): ReactNode =>
  lacks().map((key) => (
    <p key={key} className="note caution small with-icon">
      <Icon name="alert" />
      {t(key)}
    </p>
  ));
