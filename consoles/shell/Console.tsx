import { lazy, Suspense, useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { roleOf } from '../../protocol/index.js';
import { t, withOfficeWords } from '../i18n/index.js';
import { SessionContext, useSession, useViews } from '../session/context.js';
import { openSession } from '../session/open.js';
import type { Session } from '../session/session.js';
import { Boundary } from '../ui/Boundary.js';
import { Dialog } from '../ui/Dialog.js';
import { PasswordForm } from './PasswordForm.js';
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
  inspector: Board,
};

interface Props extends ScreenProps {
  token: string;
  /** Gets each renewed token, to keep across a reload. */
  onToken?: (token: string) => void;
  /** The sections to show, if not all of the post's. */
  only?: readonly string[];
  /** Shows another's screen, with no sound and no input. */
  watching?: boolean;
}

/** An expired sign-in is renewed over the screen, which stays as it was. */
function Expired({ onToken, onLeave }: Pick<Props, 'onToken' | 'onLeave'>): ReactNode {
  const { client, identity } = useSession();
  const isExpired = useViews().some(({ link }) => link.state === 'signed-out');
  const leave = useEffectEvent(onLeave);
  useEffect(() => {
    // A trainee has no password.
    if (isExpired && identity.training) leave();
  }, [isExpired, identity]);
  if (!isExpired || identity.training) return null;
  return (
    <Dialog title={t('expired')}>
      <div className="stack">
        <p>{t('expired.advice')}</p>
        <PasswordForm
          again={identity}
          onToken={(token) => {
            onToken?.(token);
            client.signIn({ token });
          }}
        />
        <button type="button" className="button quiet" onClick={onLeave}>
          {t('sign-out')}
        </button>
      </div>
    </Dialog>
  );
}

const Connecting = ({ onLeave }: ScreenProps): ReactNode => (
  <main className="door connecting">
    <p role="status">{t('connecting')}</p>
    <button type="button" className="button quiet" onClick={onLeave}>
      {t('sign-out')}
    </button>
  </main>
);

/** The console of whichever post the token is for. */
export function Console({
  token,
  onToken,
  onLeave,
  only,
  aside,
  watching = false,
}: Props): ReactNode {
  const [session, setSession] = useState<Session>();
  const renewed = useEffectEvent((next: string) => onToken?.(next));
  const refused = useEffectEvent(onLeave);
  const sections = only?.join();
  useEffect(() => {
    const close = openSession({
      token,
      only: sections?.split(','),
      isWatching: watching,
      onOpen: setSession,
      onToken: (next) => renewed(next),
      onRefused: () => refused(),
    });
    return () => {
      close();
      setSession(undefined);
    };
  }, [token, sections, watching]);

  const waiting = <Connecting onLeave={onLeave} />;
  if (!session) return waiting;
  const Screen = SCREENS[roleOf(session.identity.post)];
  const leave = (): void => {
    session.shelf.clear();
    onLeave();
  };
  return (
    <SessionContext value={session}>
      <Boundary>
        <Suspense fallback={waiting}>
          <Watch />
          <div inert={watching}>
            <Screen aside={aside} onLeave={leave} />
          </div>
          <Expired onToken={onToken} onLeave={leave} />
        </Suspense>
      </Boundary>
    </SessionContext>
  );
}
