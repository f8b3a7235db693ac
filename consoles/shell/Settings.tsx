import type { ReactNode } from 'react';
import { dutyAt } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { useSession, useViews } from '../session/context.js';
import { Icon } from '../ui/Icon.js';
import { LanguageSwitch } from '../ui/LanguageSwitch.js';
import { testSound } from './alarm.js';
import { Lacks } from './Lacks.js';

export function Settings({ onLeave }: { onLeave: () => void }): ReactNode {
  const { post, staff, training } = useSession().identity;
  const isOnDuty = useViews().some(({ state }) => dutyAt(state, post)?.staff === staff);
  return (
    <div className="stack">
      <LanguageSwitch />
      <Lacks />
      <div className="row">
        <button type="button" className="button" onClick={testSound}>
          <Icon name="sound" />
          {t('sound.test')}
        </button>
        <button type="button" className="button" onClick={onLeave}>
          <Icon name="person" />
          {t('sign-out')}
        </button>
      </div>
      {isOnDuty && !training && <p className="small muted">{t('sign-out.on-duty')}</p>}
    </div>
  );
}
