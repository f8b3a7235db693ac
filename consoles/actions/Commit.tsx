import { useEffect, useState, type ReactNode } from 'react';
import type { Pending } from '../../client-sdk/index.js';
import { t } from '../i18n/index.js';
import { Icon } from '../ui/Icon.js';

/** Longer than a bounce of the finger, and shorter than it takes to read a button. */
const ARMING_MS = 400;

interface Props {
  className: string;
  /** What it will do. When this changes, the button must be seen again before it works. */
  purpose: string;
  pending?: Pending['status'];
  isBarred?: boolean;
  /** Left out, it submits its form. */
  onPress?: () => void;
  children: ReactNode;
}

/**
 * A button that commits a person to something. The second half of a double click, a held key, or a
 * touch meant for what was here a moment ago, does nothing.
 */
export function Commit(props: Props): ReactNode {
  const { className, purpose, pending, isBarred = false, onPress, children } = props;
  const moment = `${purpose} ${String(pending)} ${String(isBarred)}`;
  const [armedFor, setArmedFor] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(() => setArmedFor(moment), ARMING_MS);
    return () => {
      clearTimeout(timer);
      setArmedFor(undefined);
    };
  }, [moment]);
  const isIdle = isBarred || pending !== undefined;
  const isArmed = armedFor === moment && !isIdle;
  return (
    <button
      type={onPress ? 'button' : 'submit'}
      className={`button ${className} ${isIdle ? 'waiting' : ''}`}
      aria-disabled={!isArmed}
      onKeyDown={(event) => event.repeat && event.key === 'Enter' && event.preventDefault()}
      onClick={(event) => (isArmed && event.detail < 2 ? onPress?.() : event.preventDefault())}
    >
      {pending ? (
        <>
          <Icon name="clock" />
          {t(`pending.${pending}`)}
        </>
      ) : (
        children
      )}
    </button>
  );
}
