import { useEffect, useState, type ReactNode } from 'react';
import type { Post } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { holderOf } from '../session/token.js';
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
}: {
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
}

/** The way in to a real railway: a password, then the post's console. */
export function Door(): ReactNode {
  const [{ token, post }, setEntered] = useState((): Entered => ({
    token: recall<string>('token', shelf),
    post: recall<Post>('post', shelf),
  }));
  function enter(next: Entered): void {
    keepToken(next.token);
    keep('post', next.post, shelf);
    setEntered(next);
  }
  const signIn = (next: string): void => enter({ token: next });
  if (!token && !post) return <SignIn onToken={signIn} onOpen={(next) => enter({ post: next })} />;
  return (
    <Console
      token={token}
      post={token ? holderOf(token)?.post : post}
      onToken={keepToken}
      onRelief={signIn}
      onLeave={() => enter({})}
    />
  );
}
