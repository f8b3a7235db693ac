import { memo, type ReactNode } from 'react';
import { dutyPostsOf } from '../../protocol/index.js';
import { t, useLanguage } from '../i18n/index.js';
import { gateFaults } from '../section/gates.js';
import { staffingOf } from '../section/staffing.js';
import { lineName, postName, sectionName, workingsOf } from '../section/words.js';
import type { SectionView } from '../session/view.js';
import { Icon } from '../ui/Icon.js';
import { concernOf, CONCERNS } from './concern.js';
import type { Open } from './LineDiagram.js';

const Item = memo(function Item({ view, onOpen }: { view: SectionView; onOpen: Open }): ReactNode {
  useLanguage();
  const { id, state } = view;
  const { layout, danger, blocks, gates, trains } = state;
  const staffing = dutyPostsOf(layout).map((post) => ({ post, ...staffingOf(view, post) }));
  const absent = staffing.filter(({ status }) => status === 'vacant' || status === 'not-connected');
  const connected = staffing.filter(({ status }) => status === 'connected').length;
  const lines = [
    ...(danger ? [t('danger')] : []),
    ...workingsOf(state),
    ...blocks.map(({ line, km }) => t('blocked', { line: lineName(line), km })),
    ...gates.flatMap((gate) => gateFaults(gate).map((fault) => `${gate.id}: ${fault}`)),
    ...absent.map(({ post, status }) => `${postName(post, layout)}: ${t(`crew.${status}`)}`),
  ];
  return (
    <li>
      <button type="button" className={`listed ${concernOf(state)}`} onClick={() => onOpen(id)}>
        <span className="row">
          <b>{sectionName(layout)}</b>
          <span className="spacer" />
          <small>{trains.map(({ train }) => train).join(', ')}</small>
          <small title={staffing.flatMap(({ name }) => name ?? []).join(', ')}>
            <Icon name="person" />
            <span className="unseen">{t('crew.connected')}</span> {connected}/{staffing.length}
          </small>
        </span>
        {lines.map((line) => (
          <small key={line}>{line}</small>
        ))}
      </button>
    </li>
  );
});

const rankOf = ({ state }: SectionView): number => CONCERNS.indexOf(concernOf(state));

/** Dangers first, then whatever else is abnormal. */
export const SectionList = ({
  views,
  onOpen,
}: {
  views: readonly SectionView[];
  onOpen: Open;
}): ReactNode => (
  <section className="card list" aria-label={t('sections')}>
    <h2>{t('sections')}</h2>
    <ul>
      {[...views]
        .sort((one, other) => rankOf(one) - rankOf(other))
        .map((view) => (
          <Item key={view.id} view={view} onOpen={onOpen} />
        ))}
    </ul>
  </section>
);
