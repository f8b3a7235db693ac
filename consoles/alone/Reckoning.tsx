/** LR 16: what each end has on record, with every disagreement in words. */
import type { ReactNode } from 'react';
import {
  mastersOf,
  receiverOf,
  reckon,
  registerTime,
  witnessOf,
  type Direction,
  type Movement,
  type Post,
  type ReckonedTrain,
  type State,
} from '../../protocol/index.js';
import { Shortcut } from '../actions/Request.js';
import { Why } from '../actions/Why.js';
import { t } from '../i18n/index.js';
import { directionName, postName } from '../section/words.js';
import type { SectionView } from '../session/view.js';
import { Icon } from '../ui/Icon.js';
import { handoversOf } from './Handovers.js';
import { workingWords } from './working-words.js';
import './reckoning.css';

const Differs = ({ children }: { children: string }): ReactNode => (
  <strong className="differs">
    <Icon name="alert" /> {children}
  </strong>
);

function Report({ view, movement }: { view: SectionView; movement: Movement }): ReactNode {
  const { row, event, at, source, struck } = movement;
  const words = t(`reckoning.${event}`, { time: registerTime(at, view.state.layout) });
  return (
    <div>
      {struck ? <s>{words}</s> : words}
      <small>
        {t(`reckoning.source.${source}`)}
        {struck && <b> · {t('reckoning.struck')}</b>}
      </small>
      <Shortcut view={view} subject={{ type: 'offline.strike', row }} className="compact quiet">
        {t('act.offline.strike')}
      </Shortcut>
    </div>
  );
}

interface RowProps {
  view: SectionView;
  train: string;
  direction: Direction;
  reports: Movement[];
  /** What an end has failed to record. */
  lackOf?: (post: Post) => ReactNode;
}

const TrainRow = ({ view, train, direction, reports, lackOf }: RowProps): ReactNode => (
  <tr data-train={train}>
    <th scope="row">
      {train}
      <small>{directionName(direction)}</small>
    </th>
    {mastersOf(view.state.layout).map((post) => (
      <td key={post}>
        {reports
          .filter((each) => witnessOf(view.state.layout, each) === post)
          .map((each) => (
            <Report key={each.row} view={view} movement={each} />
          ))}
        {lackOf?.(post)}
      </td>
    ))}
  </tr>
);

function lackAt({ layout, alone }: State, train: ReckonedTrain, post: Post): ReactNode {
  if (post === receiverOf(layout, train.direction)) {
    return !train.ended && <Differs>{t('reckoning.no-arrival')}</Differs>;
  }
  if (train.left) return null;
  // One end's log cannot have the other's departures.
  if (alone) return <small>{t('reckoning.not-here')}</small>;
  return <Differs>{t('reckoning.no-departure')}</Differs>;
}

function Accounts({ state }: { state: State }): ReactNode {
  const { ends, workingDiffers } = reckon(state);
  const hasGiven = (post: Post): boolean =>
    state.offline.unsettled?.ends.some((end) => end.post === post) ?? false;
  return (
    <>
      <tr>
        <th scope="row">{t('reckoning.working')}</th>
        {ends.map(({ post, working }) => (
          <td key={post}>
            {workingWords(working)}
            {workingDiffers && <Differs>{t('reckoning.differs')}</Differs>}
          </td>
        ))}
      </tr>
      <tr>
        <th scope="row">{t('reckoning.log')}</th>
        {ends.map(({ post, hasOpenLog }) => (
          <td key={post}>
            {hasOpenLog ? (
              <Differs>{t('reckoning.log.open')}</Differs>
            ) : (
              t(`reckoning.log.${hasGiven(post) ? 'given' : 'none'}`)
            )}
            {handoversOf(state, post).map((words) => (
              <small key={words}>{words}</small>
            ))}
          </td>
        ))}
      </tr>
    </>
  );
}

/** Of the register or of a log. Only the SM who made a report is offered its striking out. */
export function Reckoning({ view }: { view: SectionView }): ReactNode {
  const { state } = view;
  const { layout, alone } = state;
  const { trains, struck, objection } = reckon(state);
  return (
    <div className="reckoning">
      <table>
        <caption>{t('reckoning')}</caption>
        <thead>
          <tr>
            <th scope="col">{t('reckoning.train')}</th>
            {mastersOf(layout).map((post) => (
              <th key={post} scope="col">
                {postName(post, layout)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {trains.map((each) => (
            <TrainRow
              key={(each.left ?? each.ended)?.row}
              {...each}
              view={view}
              reports={[each.left ?? [], each.ended ?? []].flat()}
              lackOf={(post) => lackAt(state, each, post)}
            />
          ))}
          {struck.map((each) => (
            <TrainRow key={each.row} {...each} view={view} reports={[each]} />
          ))}
          {trains.length + struck.length === 0 && (
            <tr>
              <td colSpan={3}>{t('reckoning.none')}</td>
            </tr>
          )}
          {!alone && <Accounts state={state} />}
        </tbody>
      </table>
      {objection?.reason === 'last-trains-differ' && (
        <p className="note caution with-icon">
          <Icon name="alert" />
          <Why refusal={objection} />
        </p>
      )}
    </div>
  );
}
