import { useState, type ReactNode } from 'react';
import type { Episode, OpenEpisode } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { useSignatures } from '../reports/signed.js';
import { sayKinds, sayWhen } from '../reports/words.js';
import { sectionName } from '../section/words.js';
import type { SectionView } from '../session/view.js';
import { ReplayButton, type ListProps } from './ReplayButton.js';

const PAGE = 20;

interface Listed {
  view: SectionView;
  episode: OpenEpisode | Episode;
}

function Item({ view, episode, onReplay }: Listed & Pick<ListProps, 'onReplay'>): ReactNode {
  const { layout, seq } = view.state;
  const { fromSeq } = episode;
  const resumed = 'resumed' in episode ? episode.resumed : undefined;
  const excerpt = { section: view.id, fromSeq, toSeq: resumed?.seq ?? seq, atSeq: fromSeq };
  return (
    <li className="row episode" data-episode={`${view.id} ${episode.seq}`}>
      <p className="spacer">
        <b>{sectionName(layout)}</b>: {sayKinds(episode)}
        <small>
          {sayWhen(episode.at, layout)} {resumed && `– ${sayWhen(resumed.at, layout)}`}
        </small>
      </p>
      {!resumed && <span className="tag caution">{t('episodes.open')}</span>}
      <ReplayButton excerpt={excerpt} onReplay={onReplay} />
    </li>
  );
}

/** Every spell of abnormal working: those that the states hold, and those whose reports are signed. */
export function Episodes({ views, onReplay }: ListProps): ReactNode {
  const [count, setCount] = useState(PAGE);
  const signatures = useSignatures(views, count);
  const signed = signatures === 'failed' ? undefined : signatures;
  const unsigned = views.flatMap((view): Listed[] => {
    const { open, unreported } = view.state.episodes;
    return [...unreported, ...(open ? [open] : [])].map((episode) => ({ view, episode }));
  });
  const list = (items: Listed[]): ReactNode =>
    items.length === 0 ? (
      <p className="muted">{t('episodes.none')}</p>
    ) : (
      <ul>
        {items
          .sort((one, other) => other.episode.at.localeCompare(one.episode.at))
          .map((item) => (
            <Item key={`${item.view.id} ${item.episode.seq}`} {...item} onReplay={onReplay} />
          ))}
      </ul>
    );
  return (
    <>
      <p className="muted">{t('episodes.about')}</p>
      <section className="card stack" aria-label={t('episodes.unsigned')}>
        <h2>{t('episodes.unsigned')}</h2>
        {list(unsigned)}
      </section>
      <section className="card stack" aria-label={t('episodes.signed')} aria-busy={!signatures}>
        <h2>{t('episodes.signed')}</h2>
        {signatures === undefined && <p className="muted">{t('search.reading')}</p>}
        {signatures === 'failed' && <p className="note caution">{t('report.unread')}</p>}
        {signed &&
          list(signed.found.map(({ view, entry }) => ({ view, episode: entry.data.episode })))}
        {signed?.hasEarlier && (
          <p>
            <button type="button" className="button" onClick={() => setCount(count + PAGE)}>
              {t('search.more')}
            </button>
          </p>
        )}
      </section>
    </>
  );
}
