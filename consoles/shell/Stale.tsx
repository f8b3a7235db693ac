import { useEffect, useState, type ReactNode } from 'react';
import { roleOf } from '../../protocol/index.js';
import { t, type Key } from '../i18n/index.js';
import { useSession, useViews } from '../session/context.js';
import { Icon } from '../ui/Icon.js';

export function sayAge(ageMs: number): string {
  const seconds = Math.max(0, Math.floor(ageMs / 1000));
  const minutes = Math.floor(seconds / 60);
  if (seconds < 120) return t('age.seconds', { seconds });
  if (minutes < 120) return t('age.minutes', { minutes });
  return t('age.hours', { hours: Math.floor(minutes / 60), minutes: minutes % 60 });
}

/** How long ago the server last vouched for this screen. */
export function Age(): ReactNode {
  const { client } = useSession();
  const [ageMs, setAgeMs] = useState(() => client.ageMs);
  useEffect(() => {
    const timer = setInterval(() => setAgeMs(client.ageMs), 1000);
    return () => clearInterval(timer);
  }, [client]);
  return Number.isFinite(ageMs) && <span role="timer">{sayAge(ageMs)}</span>;
}

export function StaleBanner({ isBrief = false }: { isBrief?: boolean }): ReactNode {
  const isMaster = roleOf(useSession().identity.post) === 'sm';
  const advice: Key[] = useViews().some(({ log }) => log)
    ? ['alone.stale']
    : isMaster
      ? ['stale.advice', 'alone.stale.offer']
      : ['stale.advice'];
  return (
    <div className="banner stale" role="status">
      <Icon name="unlinked" />
      <p>
        <strong>{t('stale')}</strong> <Age /> {!isBrief && advice.map((key) => t(key)).join(' ')}
      </p>
    </div>
  );
}
