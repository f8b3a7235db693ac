import { lazy, Suspense, useState, type ReactNode } from 'react';
import { dutyAt } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { useServed, useSession, useViews } from '../session/context.js';
import { isLive } from '../session/view.js';
import { Boundary } from '../ui/Boundary.js';
import { Icon } from '../ui/Icon.js';
import { LanguageSwitch } from '../ui/LanguageSwitch.js';
import { testSound } from './alarm.js';
import { Lacks } from './Lacks.js';

const ChangePassword = lazy(async () => ({
  default: (await import('./ChangePassword.js')).ChangePassword,
}));

export function Settings({ onLeave }: { onLeave: () => void }): ReactNode {
  const { post, staff, training } = useSession().identity;
  const isOnDuty = useViews().some(({ state }) => dutyAt(state, post)?.staff === staff);
  const isLinked = useServed().every(isLive);
  const [isChanging, setIsChanging] = useState(false);
  return (
    <div className="stack">
      <LanguageSwitch />
      <Lacks />
      <div className="row">
        <button type="button" className="button" onClick={testSound}>
          <Icon name="sound" />
          {t('sound.test')}
        </button>
        {!training && (
          <button
            type="button"
            className="button"
            disabled={!isLinked}
            onClick={() => setIsChanging(true)}
          >
            <Icon name="lock" />
            {t('password.change')}
          </button>
        )}
        <button type="button" className="button" onClick={onLeave}>
          <Icon name="person" />
          {t('sign-out')}
        </button>
      </div>
      {isOnDuty && !training && <p className="small muted">{t('sign-out.on-duty')}</p>}
      {isChanging && (
        <Boundary>
          <Suspense>
            <ChangePassword onClose={() => setIsChanging(false)} />
          </Suspense>
        </Boundary>
      )}
    </div>
  );
}
