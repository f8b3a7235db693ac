import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { roleOf } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { useServed, useSession } from '../session/context.js';
import { holderOf } from '../session/token.js';
import { Dialog } from '../ui/Dialog.js';
import { Icon } from '../ui/Icon.js';
import { PasswordForm } from './PasswordForm.js';

export interface SignInProps {
  /** Gets each new token of this person's, to keep across a reload. */
  onToken?: (token: string) => void;
  /** Gets the token of another person who has signed in at this post. */
  onRelief?: (token: string) => void;
  onLeave: () => void;
}

function SignInAgain({
  onToken,
  onRelief,
  onLeave,
  onClose,
}: SignInProps & { onClose?: () => void }): ReactNode {
  const { client, identity } = useSession();
  function signedIn(token: string): void {
    if (holderOf(token)?.staff !== identity.staff) return onRelief?.(token);
    onToken?.(token);
    client.signIn({ token });
  }
  return (
    <Dialog title={t('expired')} onClose={onClose}>
      <div className="stack">
        <p>{t('expired.advice')}</p>
        <PasswordForm again={identity} onToken={signedIn} />
        <button type="button" className="button quiet" onClick={onLeave}>
          {t('sign-out')}
        </button>
      </div>
    </Dialog>
  );
}

/** An SM may be working trains without the server, so nothing covers his screen until he asks. */
function SignInBanner(props: SignInProps): ReactNode {
  const [isAsked, setIsAsked] = useState(false);
  return (
    <>
      <div className="banner caution" role="status" data-signed-out>
        <Icon name="person" />
        <p>{t('expired.banner')}</p>
        <button type="button" className="button compact" onClick={() => setIsAsked(true)}>
          {t('sign-in')}
        </button>
      </div>
      {isAsked && <SignInAgain {...props} onClose={() => setIsAsked(false)} />}
    </>
  );
}

/** A sign-in that the server no longer takes is renewed over the screen, which stays as it was. */
export function Expired(props: SignInProps): ReactNode {
  const { post, training } = useSession().identity;
  const isExpired = useServed().some(({ link }) => link.state === 'signed-out');
  const leave = useEffectEvent(props.onLeave);
  useEffect(() => {
    // A trainee has no password.
    if (isExpired && training) leave();
  }, [isExpired, training]);
  if (!isExpired || training) return null;
  return roleOf(post) === 'sm' ? <SignInBanner {...props} /> : <SignInAgain {...props} />;
}
