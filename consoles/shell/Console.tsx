import { lazy, Suspense, useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { roleOf, type Post, type Refusal } from '../../protocol/index.js';
import { t, withOfficeWords } from '../i18n/index.js';
import { SessionContext } from '../session/context.js';
import { openSession } from '../session/open.js';
import type { Session } from '../session/session.js';
import { Boundary } from '../ui/Boundary.js';
import { Expired, type SignInProps } from './Expired.js';
import { Watch } from './Watch.js';
import './shell.css';

export interface ScreenProps {
  aside?: ReactNode;
  onLeave: () => void;
}

const Board = lazy(async () => ({
  default: (await withOfficeWords(import('../board/Board.js'))).Board,
}));
const SCREENS = {
  sm: lazy(async () => ({ default: (await withOfficeWords(import('../desk/Desk.js'))).Desk })),
  gate: lazy(async () => ({ default: (await import('../gate/Handheld.js')).Handheld })),
  controller: Board,
  inspector: lazy(async () => ({
    default: (await withOfficeWords(import('../inspector/Inspector.js'))).Inspector,
  })),
};

interface Props extends ScreenProps, SignInProps {
  /** Without one, the console opens from the memory of `post`. */
  token?: string;
  /** The post whose memory this device opens with and keeps. */
  post?: Post;
  /** The sections to show, if not all of the post's. */
  only?: readonly string[];
  /** Shows another's screen, with no sound and no input. */
  watching?: boolean;
  /** Shown for as long as there is no screen. */
  meanwhile?: ReactNode;
}

const Connecting = ({ aside, onLeave }: ScreenProps): ReactNode => (
  <main className="door connecting">
    <p role="status">{t('connecting')}</p>
    {aside}
    <button type="button" className="button quiet" onClick={onLeave}>
      {t('sign-out')}
    </button>
  </main>
);

/** The console of whichever post the token is for. */
export function Console({
  token,
  post,
  onToken,
  onRelief,
  onEnded,
  onLeave,
  only,
  aside,
  watching = false,
  meanwhile,
}: Props): ReactNode {
  const [session, setSession] = useState<Session>();
  const renewed = useEffectEvent((next: string) => onToken?.(next));
  const refused = useEffectEvent((refusal?: Refusal) =>
    refusal && onEnded ? onEnded(refusal) : onLeave(),
  );
  const sections = only?.join();
  useEffect(() => {
    const close = openSession({
      token,
      post,
      only: sections?.split(','),
      isWatching: watching,
      onOpen: setSession,
      onToken: (next) => renewed(next),
      onRefused: (refusal) => refused(refusal),
    });
    return () => {
      close();
      setSession(undefined);
    };
  }, [token, post, sections, watching]);

  const waiting = <Connecting aside={meanwhile} onLeave={onLeave} />;
  if (!session) return waiting;
  const role = roleOf(session.identity.post);
  const Screen = SCREENS[role];
  const leave = (): void => {
    session.shelf.clear();
    onLeave();
  };
  const expired = (
    <Expired onToken={onToken} onRelief={onRelief} onEnded={onEnded} onLeave={leave} />
  );
  return (
    <SessionContext value={session}>
      <Boundary>
        <Suspense fallback={waiting}>
          <Watch />
          <div inert={watching}>
            <Screen
              aside={
                <>
                  {role === 'sm' && expired}
                  {aside}
                </>
              }
              onLeave={leave}
            />
          </div>
          {role !== 'sm' && expired}
        </Suspense>
      </Boundary>
    </SessionContext>
  );
}
