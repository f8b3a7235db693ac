import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { roleOf, type Refusal } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sayRefusal } from '../i18n/say.js';
import { useServed, useSession, useViews } from '../session/context.js';
import { refusalOf } from '../session/open.js';
import { holderOf } from '../session/token.js';
import { Dialog } from '../ui/Dialog.js';
import { Icon } from '../ui/Icon.js';
import { PasswordForm } from './PasswordForm.js';

export interface SignInProps {
  /** Gets each new token of this person's, to keep across a reload. */
  onToken?: (token: string) => void;
  /** Gets the token of another person who has signed in at this post. */
  onRelief?: (token: string) => void;
  /** Gets the reason when the server has put this person out. */
  onEnded?: (refusal: Refusal) => void;
  onLeave: () => void;
}

/** Somebody ended the sign-in on purpose: it did not merely run out. */
const PUT_OUT = ['token-revoked', 'post-withdrawn'];

type Props = SignInProps & { putOut: Refusal | undefined };

function SignInAgain({
  onToken,
  onRelief,
  onLeave,
  onClose,
  putOut,
}: Props & { onClose?: () => void }): ReactNode {
  const { client, identity } = useSession();
  function signedIn(token: string): void {
    if (holderOf(token)?.staff !== identity.staff) return onRelief?.(token);
    onToken?.(token);
    client.signIn({ token });
  }
  return (
    <Dialog title={t(putOut ? 'sign-in' : 'expired')} onClose={onClose}>
      <div className="stack">
        <p>{putOut ? sayRefusal(putOut) : t('expired.advice')}</p>
        <PasswordForm again={identity} onToken={signedIn} />
        <button type="button" className="button quiet" onClick={onLeave}>
          {t('sign-out')}
        </button>
      </div>
    </Dialog>
  );
}

/** An SM may be working trains without the server, so nothing covers his screen until he asks. */
function SignInBanner(props: Props): ReactNode {
  const [isAsked, setIsAsked] = useState(false);
  return (
    <>
      <div className="banner caution" role="status" data-signed-out>
        <Icon name="person" />
        <p>{props.putOut ? sayRefusal(props.putOut) : t('expired.banner')}</p>
        <button type="button" className="button compact" onClick={() => setIsAsked(true)}>
          {t('sign-in')}
        </button>
      </div>
      {isAsked && <SignInAgain {...props} onClose={() => setIsAsked(false)} />}
    </>
  );
}

/**
 * A sign-in that has run out is renewed over the screen, which stays as it was. Someone who is put
 * out goes to the sign-in page, unless he has trains on a log of his own.
 */
export function Expired(props: SignInProps): ReactNode {
  const { client, identity } = useSession();
  const { post, training } = identity;
  const served = useServed();
  const hasOwnLog = useViews().some((view) => !served.includes(view));
  const isExpired = served.some(({ link }) => link.state === 'signed-out');
  const refusal = refusalOf(client);
  const putOut = refusal && PUT_OUT.includes(refusal.reason) ? refusal : undefined;
  // A trainee has no password.
  const mustLeave = isExpired && (training || (putOut !== undefined && !hasOwnLog));
  const leave = useEffectEvent(() =>
    putOut && props.onEnded ? props.onEnded(putOut) : props.onLeave(),
  );
  useEffect(() => {
    if (mustLeave) leave();
  }, [mustLeave]);
  if (!isExpired || mustLeave) return null;
  const Ask = roleOf(post) === 'sm' ? SignInBanner : SignInAgain;
  return <Ask {...props} putOut={putOut} />;
}
