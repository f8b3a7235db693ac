import { useState, type ReactNode } from 'react';
import { t } from '../i18n/index.js';
import { keep, recall } from '../ui/kept.js';
import { LanguageSwitch } from '../ui/LanguageSwitch.js';
import { Console } from './Console.js';
import { Lacks } from './Lacks.js';
import { PasswordForm } from './PasswordForm.js';

/** A shared desk forgets its sign-in with its tab. A phone may close an installed app at any time. */
const shelf = matchMedia('(display-mode: standalone)').matches ? 'localStorage' : 'sessionStorage';

const keepToken = (token: string | undefined): void => void keep('token', token, shelf);

/** The way in to a real railway: a password, then the post's console. */
export function Door(): ReactNode {
  const [token, setToken] = useState(() => recall<string>('token', shelf));
  const change = (next?: string): void => {
    keepToken(next);
    setToken(next);
  };
  if (token) return <Console token={token} onToken={keepToken} onLeave={() => change()} />;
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
        <PasswordForm onToken={change} />
        <Lacks />
        <LanguageSwitch />
      </div>
    </main>
  );
}
