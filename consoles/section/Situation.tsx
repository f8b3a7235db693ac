/** All that is open in a section, in words: the diagram's other half, and the handover's list. */
import type { ReactNode } from 'react';
import {
  pnAt,
  receiverOf,
  registerTime,
  type Block,
  type Gate,
  type State,
  type Train,
} from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sayMessage } from '../i18n/say.js';
import { Icon, type IconName } from '../ui/Icon.js';
import { gateFaults } from './gates.js';
import { runName } from './trains.js';
import { lineName, named, postName, workingsOf } from './words.js';

interface RowProps {
  icon: IconName;
  tone?: string;
  tools?: ReactNode;
  children: ReactNode;
}

export const Row = ({ icon, tone = '', tools, children }: RowProps): ReactNode => (
  <li className={`fact ${tone}`}>
    <Icon name={icon} />
    <p>{children}</p>
    {tools}
  </li>
);

export function Working({ state }: { state: State }): ReactNode {
  const isBlocked = state.blocks.length > 0 && !state.working.tsl;
  const abnormal = [...(isBlocked ? [t('path.blocked')] : []), ...workingsOf(state)];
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
  const pn = pnAt(state, train.grantSeq);
  const giver = postName(receiverOf(layout, train.direction), layout);
  return [
    `${named('step', train.step)} ${time}`,
    train.authority && `${train.authority.form} No. ${train.authority.serial}`,
    pn !== undefined && t('pn.of', { pn, post: giver }),
    train.spoiled && t('train.spoiled'),
    train.incomplete && t('train.incomplete'),
  ]
    .filter(Boolean)
    .join(' · ');
}

interface Props {
  state: State;
  /** Also what the desk shows in other ways: waiting messages, sanctions and gates' holds. */
  isWhole?: boolean;
  trainTools?: (train: Train) => ReactNode;
  blockTools?: (block: Block) => ReactNode;
  gateTools?: (gate: Gate) => ReactNode;
}

export function Situation({
  state,
  isWhole = false,
  trainTools,
  blockTools,
  gateTools,
}: Props): ReactNode {
  const { layout, trains, blocks, gates, messages, working } = state;
  return (
    <ul className="facts">
      {trains.length === 0 && (
        <Row icon="train" tone="muted">
          {t('no-train')}
        </Row>
      )}
      {trains.map((train) => (
        <Row
          key={train.run}
          icon="train"
          tone={train.spoiled || train.incomplete ? 'caution' : ''}
          tools={trainTools?.(train)}
        >
          <b>{train.train}</b> {runName(train)}
          <small>{stepOf(train, state)}</small>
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
