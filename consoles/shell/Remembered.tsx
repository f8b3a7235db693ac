import { useEffect, useState, type ReactNode } from 'react';
import type { Memory } from '../../client-sdk/index.js';
import { placeOf, roleOf, type Post } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { ageOf, recallAll } from '../session/memory.js';
import { Icon } from '../ui/Icon.js';
import { sayAge } from './Stale.js';

const PROBE_MS = { patience: 1500, interval: 3000 };

const isServerReady = (): Promise<boolean> =>
  fetch('/api/v1/ready', {
    cache: 'no-store',
    signal: AbortSignal.timeout(PROBE_MS.patience),
  }).then(
    ({ ok }) => ok,
    () => false,
  );

/** While nobody can sign in, the posts that this device remembers can be opened with no password. */
export function Remembered({ onOpen }: { onOpen: (post: Post) => void }): ReactNode {
  const [offered, setOffered] = useState<Memory[]>([]);
  useEffect(() => {
    async function look(): Promise<void> {
      const memories = await recallAll();
      setOffered(memories.length === 0 || (await isServerReady()) ? [] : memories);
    }
    const timer = setInterval(() => void look(), PROBE_MS.interval);
    void look();
    return () => clearInterval(timer);
  }, []);
  if (offered.length === 0) return null;
  return (
    <section className="stack remembered">
      <p className="note caution with-icon" role="status">
        <Icon name="unlinked" />
        {t('remembered')}
      </p>
      {offered.map((memory) => {
        const { post } = memory.identity;
        return (
          <button key={post} type="button" className="button" onClick={() => onOpen(post)}>
            {t(`post.${roleOf(post)}`, { place: placeOf(post) })}
            <small>{sayAge(ageOf(memory))}</small>
          </button>
        );
      })}
    </section>
  );
}
