import type { ReactNode } from 'react';
import type { KeptLog, Withheld } from '../../client-sdk/index.js';
import { registerTime } from '../../protocol/index.js';
import { Why } from '../actions/Why.js';
import { t } from '../i18n/index.js';
import { sayDay } from '../i18n/say.js';
import { sectionName } from '../section/words.js';
import { useKept } from '../session/context.js';
import { Icon } from '../ui/Icon.js';
import { useHold } from './hold.js';

const DOWNLOAD_MS = 60_000;

function save(log: KeptLog): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([JSON.stringify(log)], { type: 'application/json' }));
  link.download = `log-${log.section}-${log.id}.json`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_MS);
}

function WithheldBanner({ log, refusal }: Withheld): ReactNode {
  const [isSeen, setIsSeen] = useKept<boolean>(`withheld ${log.id} ${refusal.reason}`);
  const { layout } = log.base.state;
  const at = log.entries[0]?.at ?? new Date(log.steadyMs).toISOString();
  const begun = { time: registerTime(at, layout), day: sayDay(at, layout) };
  if (isSeen) return null;
  return (
    <div className="banner caution" role="status" data-withheld={refusal.reason}>
      <Icon name="book" />
      <p>
        <strong>{t('log.withheld', { section: sectionName(layout), ...begun })}</strong>{' '}
        <Why refusal={refusal} />
      </p>
      <button type="button" className="button compact" onClick={() => save(log)}>
        {t('log.save')}
      </button>
      <button type="button" className="button compact" onClick={() => setIsSeen(true)}>
        {t('close')}
      </button>
    </div>
  );
}

/** Each log that the register will not take, with the reason. */
export const LogBanners = (): ReactNode =>
  useHold().logs?.withheld.map((each) => <WithheldBanner key={each.log.id} {...each} />);
