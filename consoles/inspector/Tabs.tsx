import type { KeyboardEvent, ReactNode } from 'react';
import { isLate } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { useNow, useViews } from '../session/context.js';

export const TABS = [
  'board',
  'search',
  'near-misses',
  'replay',
  'books',
  'reports',
  'download',
] as const;

export type Tab = (typeof TABS)[number];

function ReportCounts(): ReactNode {
  const nowMs = useNow(60_000);
  const unreported = useViews().flatMap(({ state }) => state.episodes.unreported);
  const late = unreported.filter((episode) => isLate(episode, nowMs)).length;
  const due = unreported.length - late;
  return (
    <>
      {due > 0 && <span className="tag call">{t('tab.due', { count: due })}</span>}
      {late > 0 && <span className="tag danger">{t('tab.late', { count: late })}</span>}
    </>
  );
}

/** The arrow keys move among the tabs, and Enter opens one, since opening may start a search. */
function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
  const tabs = [...event.currentTarget.querySelectorAll('button')];
  const at = tabs.findIndex((tab) => tab === event.target);
  const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
  if (to === undefined || event.altKey || event.metaKey) return;
  event.preventDefault();
  tabs.at(to % tabs.length)?.focus();
}

export const Tabs = ({ open, onOpen }: { open: Tab; onOpen: (tab: Tab) => void }): ReactNode => (
  <div className="inspector-tabs" role="tablist" aria-label={t('tabs')} onKeyDown={onKeyDown}>
    {TABS.map((tab) => (
      <button
        key={tab}
        id={`tab-${tab}`}
        type="button"
        role="tab"
        aria-selected={tab === open}
        tabIndex={tab === open ? 0 : -1}
        onClick={() => onOpen(tab)}
      >
        {t(`tab.${tab}`)}
        {tab === 'reports' && <ReportCounts />}
      </button>
    ))}
  </div>
);
