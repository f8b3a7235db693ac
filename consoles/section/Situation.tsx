/** All that is open in a section, in words: the diagram's other half, and the handover's list. */
import type { ReactNode } from 'react';
import {
  awaitsRestoration,
  isInterrupted,
  isStretch,
  pnAt,
  receiverOf,
  reckon,
  registerTime,
  type Block,
  type Gate,
  type Movement,
  type State,
  type Train,
} from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sayMessage } from '../i18n/say.js';
import { hasFailedEquipment, troublesOf, type Trouble } from './equipment.js';
import { gateFaults } from './gates.js';
import { awaitsReadBack } from './read-back.js';
import { Row } from './Row.js';
import type { Scene } from './scene.js';
import { haltedIn } from './stretch.js';
import { StretchFacts } from './StretchFacts.js';
import { courseNotes, ibsNote, isOutOfCourse, runName } from './trains.js';
import { directionName, lineName, named, postName, sectionName, workingsOf } from './words.js';

export function Working({ view: { state, worked } }: { view: Scene }): ReactNode {
  const { blocks, trains } = isStretch(state.layout) ? worked : state;
  const isStranded = state.equipment.overruns.length > 0 || trains.some(({ disabled }) => disabled);
  const abnormal = [
    ...(blocks.length > 0 && !state.working.tsl ? [t('path.blocked')] : []),
    ...(isInterrupted(state)
      ? [t('alone.case.none'), ...workingsOf({ working: { ...state.working, failure: null } })]
      : workingsOf(state)),
    ...(awaitsRestoration(state) && !isInterrupted(state) ? [t('reckoning.tag')] : []),
    ...(hasFailedEquipment(state) ? [t('equipment')] : []),
    ...(isStranded ? [t('train.stranded')] : []),
    ...(!isStranded && trains.some(isOutOfCourse) ? [t('train.out-of-course')] : []),
  ];
  if (abnormal.length === 0)
    return !state.danger && <span className="tag">{t('method.normal')}</span>;
  return abnormal.map((working) => (
    <span key={working} className="tag caution">
      {working}
    </span>
  ));
}

function stepOf(train: Train, state: State): string {
  const { layout } = state;
  const time = registerTime(
    train.step === 'departed' ? (train.departure?.at ?? train.stepAt) : train.stepAt,
    layout,
  );
  const pn = awaitsReadBack(state, train.grantSeq) ? undefined : pnAt(state, train.grantSeq);
  const giver = postName(receiverOf(layout, train.direction), layout);
  // Relief, and a train that follows to an intermediate block signal, have no Line Clear.
  const isAgreed = train.step === 'confirmed' && (train.mission !== null || train.ibs === 'short');
  return [
    `${named('step', isAgreed ? 'agreed' : train.step)} ${time}`,
    train.authority && `${train.authority.form} No. ${train.authority.serial}`,
    pn !== undefined && t('pn.of', { pn, post: giver }),
    train.spoiled && t('train.spoiled'),
    train.incomplete && t('train.incomplete'),
  ]
    .filter(Boolean)
    .join(' · ');
}

const notesOf = (train: Train, { layout }: State): string[] =>
  courseNotes(train, layout).concat(ibsNote(train, layout) ?? []);

const unlisted = (state: State): Movement[] =>
  reckon(state)
    .trains.flatMap(({ left, ended }) => (left && !ended ? left : []))
    .filter(({ train }) => !state.trains.some((open) => open.train === train));

interface Props {
  view: Scene;
  /** Also what the desk shows in other ways: waiting messages, sanctions and gates' holds. */
  isWhole?: boolean;
  trainTools?: (train: Train) => ReactNode;
  blockTools?: (block: Block) => ReactNode;
  gateTools?: (gate: Gate) => ReactNode;
  troubleTools?: (trouble: Trouble) => ReactNode;
}

export function Situation({
  view: { state, stretch },
  isWhole = false,
  trainTools,
  blockTools,
  gateTools,
  troubleTools,
}: Props): ReactNode {
  const { layout, blocks, gates, messages, working } = state;
  const isWholeStretch = stretch !== undefined && isStretch(layout);
  const parts = isWholeStretch ? stretch.sections : [state];
  // Until restoration, the register's own list may lack trains that an end has sent.
  const unsettled = awaitsRestoration(state) ? unlisted(state) : undefined;
  const isEmpty =
    !unsettled &&
    parts.every(({ trains, equipment }) => trains.length + equipment.overruns.length === 0) &&
    !(isWholeStretch && haltedIn(stretch).length > 0);
  return (
    <ul className="facts">
      {isEmpty && (
        <Row icon="train" tone="muted">
          {t(isWholeStretch ? 'stretch.empty' : 'no-train')}
        </Row>
      )}
      {parts.flatMap((part) =>
        part.trains.map((train) => (
          <Row
            key={train.run}
            icon="train"
            tone={train.spoiled || train.incomplete || isOutOfCourse(train) ? 'caution' : ''}
            tools={isWholeStretch ? undefined : trainTools?.(train)}
          >
            <b>{train.train}</b> {runName(train)}
            {notesOf(train, part).map((note) => (
              <strong key={note}>{note}</strong>
            ))}
            <small>{isWholeStretch ? sectionName(part.layout) : stepOf(train, part)}</small>
          </Row>
        )),
      )}
      {unsettled?.map(({ row, train, direction, at }) => (
        <Row key={row} icon="train" tone="caution">
          <b>{train}</b> {directionName(direction)}
          <strong>{t('reckoning.no-arrival')}</strong>
          <small>{t('reckoning.left', { time: registerTime(at, layout) })}</small>
        </Row>
      ))}
      {stretch && <StretchFacts state={state} stretch={stretch} />}
      {troublesOf(state).map((trouble) => (
        <Row
          key={trouble.text}
          icon={trouble.kind === 'overrun' ? 'alert' : 'wrench'}
          tone="caution"
          tools={troubleTools?.(trouble)}
        >
          <b>{trouble.text}</b>
          <small>{trouble.details.join(' · ')}</small>
        </Row>
      ))}
      {state.standing.map(({ seq, at, train, post }) => (
        <Row key={seq} icon="train" tone="caution">
          <b>{train}</b>{' '}
          {t('train.standing', { post: postName(post, layout), time: registerTime(at, layout) })}
        </Row>
      ))}
      {blocks.map((block) => {
        const { seq, line, km, toKm, cause } = block;
        const place = toKm === null ? km : `${km}–${toKm}`;
        return (
          <Row key={seq} icon="block" tone="caution" tools={blockTools?.(block)}>
            <b>{t('blocked', { line: lineName(line), km: place })}</b> {cause}
          </Row>
        );
      })}
      {gates
        .filter((gate) => gateFaults(gate).length > 0)
        .map((gate) => (
          <Row key={gate.id} icon="gateOpen" tone="caution" tools={gateTools?.(gate)}>
            <b>{t('post.gate', { place: gate.id })}</b> {gateFaults(gate).join(' · ')}
          </Row>
        ))}
      {isWhole &&
        working.sanctions.map(({ method, line }) => (
          <Row key={`${method} ${String(line)}`} icon="check">
            <b>{t('sanctioned')}</b> {named('method', method)}
            {line && `, ${lineName(line)}`}
          </Row>
        ))}
      {isWhole &&
        messages.map((message) => (
          <Row key={message.id} icon="bell">
            <b>{t('waiting-for', { post: postName(message.data.to, layout) })}</b>
            <small>{sayMessage(message, layout)}</small>
          </Row>
        ))}
    </ul>
  );
}
