import { useState, type ReactNode } from 'react';
import { office } from '../i18n/en/office.js';
import { addEnglish, t, useLanguage } from '../i18n/index.js';
import { postName } from '../section/words.js';
import { useNow, useServed, useSession } from '../session/context.js';
import { isLive } from '../session/view.js';
import { clockTime } from '../ui/clock.js';
import { Dialog, Warnings } from '../ui/Dialog.js';
import { Icon } from '../ui/Icon.js';
import { useSignal } from '../ui/signal.js';
import { isSoundBlocked } from './alarm.js';
import { DangerBanners } from './Alarms.js';
import { useLacks } from './Lacks.js';
import { Lost } from './Lost.js';
import { Outcomes, Unsettled } from './Outcomes.js';
import { Settings } from './Settings.js';
import { StaleBanner } from './Stale.js';
import './frame.css';

// The desk and the board need these words, and a gateman's script does without them.
addEnglish(office);

const Clock = ({ timeZone }: { timeZone: string }): ReactNode => (
  <time className="clock">{clockTime(useNow(1000), timeZone)}</time>
);

interface Props {
  /** Buttons in the header. */
  tools?: ReactNode;
  /** Strips under the header. */
  aside?: ReactNode;
  onLeave: () => void;
  children: ReactNode;
}

/** What surrounds the desk and the board: who, when, whether to trust the screen, and every warning. */
export function Frame({ tools, aside, onLeave, children }: Props): ReactNode {
  const { identity, isWatching } = useSession();
  const views = useServed();
  const language = useLanguage();
  const isSilent = useSignal(isSoundBlocked) && !isWatching;
  const [isSetting, setIsSetting] = useState(false);
  const isLacking = useLacks().length > 0;
  const layout = views[0]?.state.layout;
  const isTrusted = views.every(isLive);
  const warnings = (
    <>
      <DangerBanners />
      {!isTrusted && <StaleBanner />}
      <Unsettled />
    </>
  );
  return (
    <Warnings value={warnings}>
      <div className="frame">
        <header className="masthead">
          <img src="/icon.svg" alt="" />
          <h1>{layout ? postName(identity.post, layout) : identity.post}</h1>
          <span className="who">{identity.name}</span>
          {identity.training && <span className="training-mark">{t('training')}</span>}
          <span className="spacer" />
          {language !== 'en' && <small>{t('language.machine-made.brief')}</small>}
          {isSilent && (
            <button type="button" className="button compact">
              <Icon name="mute" />
              {t('sound.blocked')}
            </button>
          )}
          <span className="link">
            <Icon name={isTrusted ? 'check' : 'unlinked'} /> {t(isTrusted ? 'live' : 'stale')}
          </span>
          {layout && <Clock timeZone={layout.timeZone} />}
          {tools}
          <button type="button" className="button compact" onClick={() => setIsSetting(true)}>
            <Icon name={isLacking ? 'alert' : 'menu'} />
            {t('menu')}
          </button>
        </header>
        <div className="banners">
          {warnings}
          <Lost />
          <Outcomes />
          {aside}
        </div>
        {children}
      </div>
      {isSetting && (
        <Dialog title={t('menu')} onClose={() => setIsSetting(false)}>
          <Settings onLeave={onLeave} />
        </Dialog>
      )}
    </Warnings>
  );
}
