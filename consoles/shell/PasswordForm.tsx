import { useState, type ReactNode } from 'react';
import { RefusedError, signIn } from '../../client-sdk/index.js';
import { placeOf, roleOf, type Refusal } from '../../protocol/index.js';
import { t, westernDigits } from '../i18n/index.js';
import { sayRefusal } from '../i18n/say.js';

interface Props {
  /** Whose sign-in has expired. A relief may give his own ID, at the same post. */
  again?: { staff: string; post: string };
  onToken: (token: string) => void;
}

const postsIn = ({ reason, params: { posts } }: Refusal): string[] | undefined =>
  reason === 'choose-post' && Array.isArray(posts) ? posts : undefined;

export function PasswordForm({ again, onToken }: Props): ReactNode {
  const [staff, setStaff] = useState(again?.staff ?? '');
  const [password, setPassword] = useState('');
  const [isBusy, setIsBusy] = useState(false);
  const [fault, setFault] = useState<Refusal | 'unreachable'>();
  const [posts, setPosts] = useState<string[]>();

  async function attempt(post = again?.post): Promise<void> {
    if (isBusy) return;
    setIsBusy(true);
    setFault(undefined);
    try {
      onToken(
        await signIn(location.origin, { staff: westernDigits(staff.trim()), password, post }),
      );
    } catch (error) {
      const refusal = error instanceof RefusedError ? error.refusal : undefined;
      const choices = refusal && postsIn(refusal);
      setPosts(choices);
      if (!choices) setFault(refusal ?? 'unreachable');
    }
    setIsBusy(false);
  }

  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        void attempt();
      }}
    >
      <div className="field">
        <label htmlFor="staff">{t('sign-in.staff')}</label>
        <input
          id="staff"
          autoComplete="username"
          autoCapitalize="none"
          spellCheck={false}
          required
          autoFocus={!again}
          maxLength={64}
          value={staff}
          onChange={({ target }) => {
            setStaff(target.value);
            setPosts(undefined);
          }}
        />
      </div>
      <div className="field">
        <label htmlFor="password">{t('sign-in.password')}</label>
        <input
          id="password"
          type="password"
          data-first={again && true}
          autoComplete="current-password"
          required
          value={password}
          onChange={({ target }) => setPassword(target.value)}
        />
      </div>
      {fault && (
        <p className="note danger" role="alert">
          {fault === 'unreachable' ? t('sign-in.unreachable') : sayRefusal(fault)}
        </p>
      )}
      {posts ? (
        <fieldset className="field">
          <legend>{t('sign-in.choose-post')}</legend>
          {posts.map((post, index) => (
            <button
              key={post}
              type="button"
              className="button"
              autoFocus={index === 0}
              onClick={() => void attempt(post)}
            >
              {t(`post.${roleOf(post)}`, { place: placeOf(post) })}
            </button>
          ))}
        </fieldset>
      ) : (
        <button className={`button large ${isBusy ? 'waiting' : 'primary'}`}>
          {t(isBusy ? 'pending.sending' : 'sign-in')}
        </button>
      )}
    </form>
  );
}
