import { memo, type ReactNode } from 'react';
import {
  awaitsRestoration,
  dutyPostsOf,
  isStretch,
  type StretchView,
} from '../../protocol/index.js';
import { t, useLanguage } from '../i18n/index.js';
import { troublesOf } from '../section/equipment.js';
import { gateFaults } from '../section/gates.js';
import { staffingOf } from '../section/staffing.js';
import { flowText, haltedIn, matters, unsettledText } from '../section/stretch.js';
import { courseNotes } from '../section/trains.js';
import { lineName, postName, sectionName, stationName, workingsOf } from '../section/words.js';
import type { SectionView } from '../session/view.js';
import { Icon } from '../ui/Icon.js';
import { asListed, CONCERNS, listedConcernOf } from './concern.js';
import type { Open } from './LineDiagram.js';
import { unrestoredLines } from './unrestored.js';

function stretchLines(stretch: StretchView): string[] {
  if (!matters(stretch)) return [];
  const trains = stretch.sections.flatMap(({ trains, layout }) =>
    trains.map(({ train }) => `${train}: ${sectionName(layout)}`),
  );
  const halted = haltedIn(stretch).map(
    ({ train, station, before }) =>
      `${train}: ${t('stretch.standing', { station: stationName(station, before.layout) })}`,
  );
  return [flowText(stretch) ?? [], unsettledText(stretch) ?? [], trains, halted].flat();
}

const Item = memo(function Item({ view, onOpen }: { view: SectionView; onOpen: Open }): ReactNode {
  useLanguage();
  const { id, stretch } = view;
  const state = asListed(view);
  const { layout, danger, blocks, gates } = state;
  const isWhole = stretch !== undefined && isStretch(layout);
  const trains = isWhole ? [] : state.trains;
  const staffing = dutyPostsOf(layout).map((post) => ({ post, ...staffingOf(view, post) }));
  const absent = staffing.filter(({ status }) => status === 'vacant' || status === 'not-connected');
  const connected = staffing.filter(({ status }) => status === 'connected').length;
  const lines = [
    ...(danger ? [t('danger')] : []),
    ...unrestoredLines(view.state),
    ...workingsOf(state),
    ...blocks.map(({ line, km }) => t('blocked', { line: lineName(line), km })),
    ...(isWhole ? stretchLines(stretch) : []),
    ...(stretch && !isWhole && matters(stretch) ? [t('stretch.see')] : []),
    ...troublesOf(state).map(({ text }) => text),
    ...trains.flatMap((train) =>
      courseNotes(train, layout).map((note) => `${train.train}: ${note}`),
    ),
    ...gates.flatMap((gate) => gateFaults(gate).map((fault) => `${gate.id}: ${fault}`)),
    ...absent.map(({ post, status }) => `${postName(post, layout)}: ${t(`crew.${status}`)}`),
  ];
  return (
    <li>
      <button
        type="button"
        className={`listed ${listedConcernOf(view)}`}
        data-listed={id}
        onClick={() => onOpen(id)}
      >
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

const rankOf = (view: SectionView): number =>
  2 * CONCERNS.indexOf(listedConcernOf(view)) - Number(awaitsRestoration(view.state));

/** Dangers first, then the sections that await restoration, then whatever else is abnormal. */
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
