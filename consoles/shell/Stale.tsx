import { useEffect, useState, type ReactNode } from 'react';
import { t } from '../i18n/index.js';
import { useSession } from '../session/context.js';
import { Icon } from '../ui/Icon.js';

/** How long ago the server last vouched for this screen. */
export function Age(): ReactNode {
  const { client } = useSession();
  const [ageMs, setAgeMs] = useState(() => client.ageMs);
  useEffect(() => {
    const timer = setInterval(() => setAgeMs(client.ageMs), 1000);
    return () => clearInterval(timer);
  }, [client]);
  if (!Number.isFinite(ageMs)) return null;
  const seconds = Math.max(0, Math.floor(ageMs / 1000));
  return (
    <span role="timer">
      {seconds < 120
        ? t('age.seconds', { seconds })
        : t('age.minutes', { minutes: Math.floor(seconds / 60) })}
    </span>
  );
}

export const StaleBanner = ({ isBrief = false }: { isBrief?: boolean }): ReactNode => (
  <div className="banner stale" role="status">
    <Icon name="unlinked" />
    <p>
      <strong>{t('stale')}</strong> <Age /> {!isBrief && t('stale.advice')}
    </p>
  </div>
);
