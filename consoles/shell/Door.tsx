import { useEffect, useState, type ReactNode } from 'react';
import type { Post, Refusal } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sayRefusal } from '../i18n/say.js';
import { holderOf, takeHandedToken } from '../session/token.js';
import { keep, recall } from '../ui/kept.js';
import { LanguageSwitch } from '../ui/LanguageSwitch.js';
import { Console } from './Console.js';
import { Lacks } from './Lacks.js';
import { keepOffline } from './offline.js';
import { PasswordForm } from './PasswordForm.js';
import { Remembered } from './Remembered.js';

/** A shared desk forgets its sign-in with its tab. A phone may close an installed app at any time. */
const shelf = matchMedia('(display-mode: standalone)').matches ? 'localStorage' : 'sessionStorage';

const keepToken = (token: string | undefined): void => void keep('token', token, shelf);

function SignIn({
  onToken,
  onOpen,
  ended,
}: {
  ended: Refusal | undefined;
  onToken: (token: string) => void;
  onOpen: (post: Post) => void;
}): ReactNode {
  useEffect(() => keepOffline(), []);
  return (
    <main className="door">
      <div className="card stack">
        <header className="row">
          <img src="/icon.svg" alt="" />
          <div>
            <h1>lineclear</h1>
            <p className="muted">{t('sign-in.lead')}</p>
          </div>
        </header>
        {ended && (
          <p className="note caution" role="status">
            {sayRefusal(ended)}
          </p>
        )}
        <Remembered onOpen={onOpen} />
        <PasswordForm onToken={onToken} />
        <Lacks />
        <LanguageSwitch />
      </div>
    </main>
  );
}

/** A token, or else a post that was opened from this device's memory. */
interface Entered {
  token?: string;
  post?: Post;
  /** With neither: why the server ended the last sign-in. */
  ended?: Refusal;
}

function kept(entered: Entered): Entered {
  keepToken(entered.token);
  keep('post', entered.post, shelf);
  return entered;
}

function onArrival(): Entered {
  const token = takeHandedToken();
  if (token) return kept({ token });
  return { token: recall<string>('token', shelf), post: recall<Post>('post', shelf) };
}

/** The way in to a real railway: a password or its own sign-on's token, then the post's console. */
export function Door(): ReactNode {
  const [{ token, post, ended }, setEntered] = useState(onArrival);
  useEffect(() => {
    function look(): void {
      const handed = takeHandedToken();
      if (handed) setEntered(kept({ token: handed }));
    }
    addEventListener('hashchange', look);
    return () => removeEventListener('hashchange', look);
  }, []);
  const enter = (next: Entered): void => setEntered(kept(next));
  const signIn = (next: string): void => enter({ token: next });
  if (!token && !post) {
    return <SignIn ended={ended} onToken={signIn} onOpen={(next) => enter({ post: next })} />;
  }
  return (
    <Console
      token={token}
      post={token ? holderOf(token)?.post : post}
      onToken={keepToken}
      onRelief={signIn}
      onEnded={(refusal) => enter({ ended: refusal })}
      onLeave={() => enter({})}
    />
  );
}
