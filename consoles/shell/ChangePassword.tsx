import { useId, useState, type ReactNode } from 'react';
import { RefusedError } from '../../client-sdk/index.js';
import { PASSWORD_LENGTH } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sayRefusal } from '../i18n/say.js';
import { useSession } from '../session/context.js';
import { Dialog } from '../ui/Dialog.js';
import { Icon } from '../ui/Icon.js';

const BLANK = { current: '', next: '', again: '' };

type Typed = typeof BLANK;

function slipIn({ next, again }: Typed): string | undefined {
  const { least } = PASSWORD_LENGTH;
  if (next.length < least) return t('password.short', { least });
  return next === again ? undefined : t('password.differ');
}

/** With no answer, or none from the store, the password may have been changed all the same. */
const sayFailure = (error: unknown): string =>
  error instanceof RefusedError && error.refusal.code !== 'UNAVAILABLE'
    ? sayRefusal(error.refusal)
    : t('password.unknown');

export function ChangePassword({ onClose }: { onClose: () => void }): ReactNode {
  const { client, identity } = useSession();
  const id = useId();
  const [typed, setTyped] = useState(BLANK);
  const [step, setStep] = useState<'typing' | 'sending' | 'done'>('typing');
  const [fault, setFault] = useState<string>();

  async function submit(): Promise<void> {
    const slip = slipIn(typed);
    setFault(slip);
    if (slip !== undefined || step !== 'typing') return;
    setStep('sending');
    try {
      await client.changePassword(typed.current, typed.next);
      setTyped(BLANK);
      setStep('done');
    } catch (error) {
      setFault(sayFailure(error));
      setStep('typing');
    }
  }

  const field = (name: keyof Typed): ReactNode => (
    <div className="field">
      <label htmlFor={id + name}>{t(`password.${name}`)}</label>
      <input
        id={id + name}
        type="password"
        autoComplete={name === 'current' ? 'current-password' : 'new-password'}
        required
        maxLength={PASSWORD_LENGTH.most}
        value={typed[name]}
        onChange={({ target: { value } }) => setTyped((was) => ({ ...was, [name]: value }))}
      />
    </div>
  );

  return (
    <Dialog title={t('password.change')} onClose={onClose}>
      {step === 'done' ? (
        <p className="note with-icon" role="status">
          <Icon name="check" />
          {t('password.changed')}
        </p>
      ) : (
        <form
          className="stack"
          onSubmit={(event) => {
            event.preventDefault();
            void submit();
          }}
        >
          {/* A password manager must know whose password it is. */}
          <input hidden readOnly autoComplete="username" value={identity.staff} />
          {field('current')}
          {field('next')}
          {field('again')}
          {fault ? (
            <p className="note danger" role="alert">
              {fault}
            </p>
          ) : (
            <p className="small">{t('password.advice', { least: PASSWORD_LENGTH.least })}</p>
          )}
          <button className={`button large ${step === 'sending' ? 'waiting' : 'primary'}`}>
            {t(step === 'sending' ? 'pending.sending' : 'password.change')}
          </button>
        </form>
      )}
    </Dialog>
  );
}
