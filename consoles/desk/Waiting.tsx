import type { ComponentProps, ReactNode } from 'react';
import { gatemanOf, placeOf, pnAt, type Post, type Refusal } from '../../protocol/index.js';
import { RequestButton, Shortcut } from '../actions/Request.js';
import { subjectOf, titleOf } from '../actions/names.js';
import { Why } from '../actions/Why.js';
import { t } from '../i18n/index.js';
import { Row } from '../section/Row.js';
import { staffingOf } from '../section/staffing.js';
import { named, postName } from '../section/words.js';
import { useSession } from '../session/context.js';
import { actionsOf, type SectionView } from '../session/view.js';
import { waitsOf, wayOut } from './steps.js';

export function WayOut({
  view,
  action,
  className,
}: Omit<ComponentProps<typeof RequestButton>, 'children'>): ReactNode {
  const no = wayOut(action, actionsOf(view));
  return (
    no && (
      <RequestButton view={view} action={no} className={className}>
        {named('act', no.type)}
      </RequestButton>
    )
  );
}

/** Nothing waits on a gate that both SMs have agreed does not answer. */
export function isWaiting(view: SectionView, post: Post): boolean {
  const { messages, gates } = view.state;
  const givenUp = gates.filter(({ unreachable }) => unreachable).map(({ id }) => gatemanOf(id));
  const isAwaited = messages.some(({ from, data }) => from === post && !givenUp.includes(data.to));
  return isAwaited || waitsOf(actionsOf(view)).length > 0;
}

/** What this SM has sent and not had answered, and what is due but must wait for someone else. */
export function Waiting({ view }: { view: SectionView }): ReactNode {
  const { post } = useSession().identity;
  const { state } = view;
  const actions = actionsOf(view);
  const sent = state.messages.filter(({ from }) => from === post);
  const isSilent = (other: Post): boolean =>
    state.gates.some(({ id, unreachable }) => gatemanOf(id) === other && !unreachable) &&
    (staffingOf(view, other).status !== 'connected' ||
      view.alerts.some(({ kind, params }) => kind === 'unanswered' && params.post === other));
  const isToldAbove = ({ waitingFor, rule }: Refusal): boolean =>
    rule !== undefined &&
    (waitingFor?.every((each) => sent.some(({ data }) => data.to === each)) ?? false);
  return (
    <ul className="facts waits">
      {sent.map(({ id, seq, type, data }) => (
        <Row
          key={id}
          icon="clock"
          tools={
            <>
              {isSilent(data.to) && (
                <Shortcut
                  view={view}
                  subject={{ type: 'gate.unreachable', gate: placeOf(data.to) }}
                  className="compact"
                >
                  {t('act.gate.unreachable')}
                </Shortcut>
              )}
              <Shortcut
                view={view}
                subject={{ type: 'message.decline', re: id }}
                className="compact quiet"
              >
                {t('withdraw')}
              </Shortcut>
            </>
          }
        >
          <b>{t('waiting-for', { post: postName(data.to, state.layout) })}</b>
          <small>
            {named('act', type)}
            {!view.log && ` · ${t('pn.yours', { pn: pnAt(state, seq) ?? '?' })}`}
          </small>
        </Row>
      ))}
      {waitsOf(actions).map(({ action, refusal }) => (
        <Row
          key={refusal.message}
          icon="clock"
          tools={<WayOut view={view} action={action} className="compact quiet" />}
        >
          {!isToldAbove(refusal) && <Why refusal={refusal} />}
          <small>
            {t('then', { act: titleOf(subjectOf(action), state) })}{' '}
            {isToldAbove(refusal) && <cite className="rule">{refusal.rule}</cite>}
          </small>
        </Row>
      ))}
    </ul>
  );
}
