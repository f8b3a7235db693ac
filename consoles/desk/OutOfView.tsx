import { useEffect, useState, type ReactNode, type RefObject } from 'react';
import { t } from '../i18n/index.js';
import { Icon } from '../ui/Icon.js';

interface Props {
  target: RefObject<HTMLElement | null>;
  children: string;
}

/** Calls from the foot of the screen, while what waits for the SM is scrolled out of it. */
export function OutOfView({ target, children }: Props): ReactNode {
  const [isHidden, setIsHidden] = useState(false);
  useEffect(() => {
    // A sliver at the very foot of the screen does not count as seen.
    const observer = new IntersectionObserver((seen) => setIsHidden(!seen.at(-1)?.isIntersecting), {
      rootMargin: '0px 0px -60px 0px',
    });
    if (target.current) observer.observe(target.current);
    return () => observer.disconnect();
  }, [target]);
  if (!isHidden) return null;
  return (
    <button
      type="button"
      className="button call out-of-view"
      onClick={() => target.current?.scrollIntoView({ block: 'center' })}
    >
      <Icon name="bell" />
      {t('for-you')}: {children}
    </button>
  );
}
