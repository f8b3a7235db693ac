import { memo, type CSSProperties, type ReactNode } from 'react';
import { opposite, type Train } from '../../protocol/index.js';
import { t, useLanguage } from '../i18n/index.js';
import { standingsOf } from '../section/lines.js';
import { isOutOfCourse } from '../section/trains.js';
import { sectionName } from '../section/words.js';
import type { SectionView } from '../session/view.js';
import { concernOf } from './concern.js';

export type Open = (section: string) => void;

function Marker({ train }: { train: Train }): ReactNode {
  const { direction, departure, wrongLine, backing, disabled } = train;
  const heading = backing ? opposite(direction) : direction;
  const look = `${heading} ${departure ? 'running' : ''} ${wrongLine || isOutOfCourse(train) ? 'wrong-line' : ''}`;
  return (
    <span className={`marker ${look}`}>
      {disabled && !backing && '! '}
      {train.train}
    </span>
  );
}

const Segment = memo(function Segment({
  view,
  onOpen,
}: {
  view: SectionView;
  onOpen: Open;
}): ReactNode {
  useLanguage();
  const { id, state } = view;
  const { layout, trains, working } = state;
  const concern = concernOf(state);
  const label = state.danger ? t('danger') : working.tsl ? t('tsl') : concern === 'abnormal' && '!';
  return (
    <button
      type="button"
      className={`segment ${concern}`}
      title={sectionName(layout)}
      data-segment={id}
      data-seq={state.seq}
      onClick={() => onOpen(id)}
    >
      <span className="names">
        <b>{layout.from.code}</b>
        {label && <i>{label}</i>}
        <b className="far">{layout.to.code}</b>
      </span>
      <span className="tracks">
        {standingsOf(state).map(({ line, use }) => (
          <span key={line} className={`rail ${use}`}>
            {use === 'blocked' && <span className="cross">×</span>}
            {trains
              .filter((train) => train.line === line)
              .map((train) => (
                <Marker key={train.run} train={train} />
              ))}
          </span>
        ))}
      </span>
    </button>
  );
});

/** The whole board as one line, which wraps like text. Up trains run to the right. */
export const LineDiagram = ({
  routes,
  onOpen,
}: {
  routes: SectionView[][];
  onOpen: Open;
}): ReactNode => (
  <section className="card line-diagram" aria-label={t('line-diagram')}>
    {routes.map((route) => (
      <div
        key={route[0]?.id}
        className="route picture"
        style={{ '--sections': route.length } as CSSProperties}
      >
        {route.map((view) => (
          <Segment key={view.id} view={view} onOpen={onOpen} />
        ))}
      </div>
    ))}
  </section>
);
