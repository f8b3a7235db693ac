import { useEffect, useRef, useState, type ReactNode } from 'react';
import { isLate, type Episode, type OpenEpisode } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sectionName } from '../section/words.js';
import { useNow } from '../session/context.js';
import type { SectionView } from '../session/view.js';
import { useSignatures } from './signed.js';
import { sayKinds, sayTimeLeft, sayWhen } from './words.js';

const SIGNED_AT_ONCE = 20;

interface Row {
  view: SectionView;
  episode: Episode | OpenEpisode;
  standing?: ReactNode;
}

interface Props {
  views: readonly SectionView[];
  /** The button that led back here has gone. */
  takesFocus: boolean;
  onOpen: (section: string, episode: Episode | OpenEpisode) => void;
}

export function ReportList({ views, takesFocus, onOpen }: Props): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (takesFocus) list.current?.focus();
  }, [takesFocus]);
  const nowMs = useNow(60_000);
  const [count, setCount] = useState(SIGNED_AT_ONCE);
  const signatures = useSignatures(views, count);
  const signed = signatures === 'failed' ? undefined : signatures;

  const unreported = views
    .flatMap((view) => view.state.episodes.unreported.map((episode) => ({ view, episode })))
    .sort((one, other) => one.episode.dueAt.localeCompare(other.episode.dueAt));
  const waiting = (late: boolean): Row[] =>
    unreported
      .filter(({ episode }) => isLate(episode, nowMs) === late)
      .map(({ view, episode }) => ({
        view,
        episode,
        standing: (
          <>
            <span className={`tag ${late ? 'danger' : 'call'}`}>{sayTimeLeft(episode, nowMs)}</span>
            {t('report.due-by', { when: sayWhen(episode.dueAt, view.state.layout) })}
          </>
        ),
      }));
  const open = views.flatMap((view) => {
    const episode = view.state.episodes.open;
    return episode ? [{ view, episode }] : [];
  });
  const done = (signed?.found ?? []).map(({ view, entry: { at, data } }) => ({
    view,
    episode: data.episode,
    standing: (
      <>
        {data.late && <span className="tag caution">{t('report.signed-late')}</span>}
        {t('report.signed-by', { name: data.name, when: sayWhen(at, view.state.layout) })}
      </>
    ),
  }));

  const group = (
    name: 'late' | 'due' | 'open' | 'signed',
    rows: Row[],
    footer?: ReactNode,
  ): ReactNode =>
    (rows.length > 0 || footer) && (
      <section className="stack" aria-label={t(`report.${name}`)} data-reports={name}>
        <h2 className="eyebrow">{t(`report.${name}`)}</h2>
        {rows.length > 0 && (
          <ul className="report-list">
            {rows.map(({ view: { id, state }, episode, standing }) => (
              <li key={`${id} ${episode.seq}`}>
                <button type="button" onClick={() => onOpen(id, episode)}>
                  <span>
                    <b>{sectionName(state.layout)}</b>
                    {sayKinds(episode)}
                  </span>
                  <span className="muted">
                    {'resumed' in episode
                      ? t('report.resumed', { when: sayWhen(episode.resumed.at, state.layout) })
                      : t('report.since', { when: sayWhen(episode.at, state.layout) })}
                  </span>
                  <span>{standing}</span>
                </button>
              </li>
            ))}
          </ul>
        )}
        {footer}
      </section>
    );

  function afterSigned(): ReactNode {
    if (signatures === 'failed') return <p className="note caution">{t('report.unread')}</p>;
    if (done.length === 0)
      return <p className="muted">{t(signed ? 'report.none-signed' : 'report.reading')}</p>;
    return (
      signed?.hasEarlier && (
        <p>
          <button type="button" className="button" onClick={() => setCount(count + SIGNED_AT_ONCE)}>
            {t('report.earlier')}
          </button>
        </p>
      )
    );
  }

  return (
    <div ref={list} tabIndex={-1} className="stack report-groups">
      {group('late', waiting(true))}
      {group(
        'due',
        waiting(false),
        unreported.length === 0 && <p className="muted">{t('report.none-due')}</p>,
      )}
      {group('open', open)}
      {group('signed', done, afterSigned())}
    </div>
  );
}
