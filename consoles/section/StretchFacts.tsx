import type { ReactNode } from 'react';
import { isStretch, unsettledIn, type State, type StretchView } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sayReason } from '../i18n/say.js';
import { Row } from './Row.js';
import { awaitedIn, flowText, haltedIn, postIn, unsettledText } from './stretch.js';
import { lineName, sectionName, stationName, workingsOf } from './words.js';

/** What the other registers of a stretch mean for this one, which is its own or a section's. */
export function StretchFacts({
  state,
  stretch,
}: {
  state: State;
  stretch: StretchView;
}): ReactNode {
  const { whole, sections } = stretch;
  const isWhole = isStretch(state.layout);
  const others = sections.filter(({ layout }) => layout.id !== state.layout.id);
  const unsettled = unsettledText(stretch);
  const awaited = new Set(unsettledIn(stretch).flatMap(awaitedIn));
  const flow = isWhole && flowText(stretch);
  const danger = !isWhole && whole.danger?.causes.at(-1);
  return (
    <>
      {danger && (
        <Row icon="alert" tone="danger">
          <b>{t('danger.in', { section: sectionName(whole.layout) })}</b> {sayReason(danger)}
        </Row>
      )}
      {haltedIn(stretch)
        .filter(({ before }) => isWhole || !others.includes(before))
        .map(({ train, station, before }, index) => (
          <Row key={`${train} ${index}`} icon="train" tone="caution">
            <b>{train}</b> {t('stretch.standing', { station: stationName(station, before.layout) })}
          </Row>
        ))}
      {others.flatMap(({ blocks, layout }) =>
        blocks.map(({ seq, line, km, toKm, cause }) => (
          <Row key={`${layout.id} ${seq}`} icon="block" tone="caution">
            <b>
              {t('blocked', { line: lineName(line), km: toKm === null ? km : `${km}–${toKm}` })}
            </b>{' '}
            {cause}
            <small>{t('stretch.elsewhere', { section: sectionName(layout) })}</small>
          </Row>
        )),
      )}
      {flow && !unsettled && (
        <Row icon="track">
          <b>{flow}</b>
        </Row>
      )}
      {unsettled && (
        <Row icon="clock" tone="caution">
          <b>{unsettled}</b>
          <small>
            {t('stretch.agreed', { working: workingsOf(whole)[0] ?? t('method.normal') })}
          </small>
          <small>
            {t('waiting-for', {
              post: [...awaited].map((post) => postIn(post, stretch)).join(', '),
            })}
          </small>
        </Row>
      )}
    </>
  );
}
