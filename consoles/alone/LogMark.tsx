/** The head of a column that is worked from a log: whose it is, and how it stands with the server. */
import type { ReactNode } from 'react';
import type { OwnLog } from '../../client-sdk/index.js';
import { dutyAt, otherEnd, registerTime } from '../../protocol/index.js';
import { Shortcut } from '../actions/Request.js';
import { t } from '../i18n/index.js';
import { postName } from '../section/words.js';
import { useServed, useSession } from '../session/context.js';
import { isLive, type SectionView } from '../session/view.js';
import { Icon } from '../ui/Icon.js';
import { BeginButton } from './Begin.js';
import { Unanswered } from './Unanswered.js';
import './alone.css';

export function Upload({ log }: { log: OwnLog }): ReactNode {
  const all = log.kept.entries.length;
  const words = t('log.upload', { done: all - log.waiting, all });
  return (
    <p className="upload small" data-waiting={log.waiting}>
      <progress max={all} value={all - log.waiting} aria-label={words} /> {words}
    </p>
  );
}

export function LogMark({ view, log }: { view: SectionView; log: OwnLog }): ReactNode {
  const { post } = useSession().identity;
  const served = useServed().find(({ id }) => id === view.id);
  const { state } = view;
  const { layout } = state;
  const other = otherEnd(layout, post);
  const isConnected = served !== undefined && isLive(served);
  const isBack = isConnected && served.presence.some((each) => each.post === other);
  const since = {
    time: registerTime(log.kept.entries[0]?.at ?? '', layout),
    name: dutyAt(state, post)?.name ?? '',
  };
  return (
    <div className="stack log-head">
      <div className="log-mark">
        <p>
          <strong>
            <Icon name="book" /> {t('log.mark')} ·{' '}
            {t(`alone.case.${state.alone?.contact ?? 'none'}`)}
          </strong>
          <small>{t('log.since', since)}</small>
        </p>
        <BeginButton view={view} className="compact" />
      </div>
      <Unanswered view={view} />
      {isConnected && (
        <div className={`note row ${isBack ? 'call' : ''}`}>
          <div className="spacer">
            {isBack
              ? t('log.back', { post: postName(other, layout) })
              : t('alone.absent', { post: postName(other, layout) })}
            <Upload log={log} />
          </div>
          {isBack && (
            <Shortcut view={view} subject={{ type: 'alone.end' }} className="compact call">
              {t('act.alone.end')}
            </Shortcut>
          )}
        </div>
      )}
    </div>
  );
}
