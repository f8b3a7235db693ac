import { useState, type ReactNode } from 'react';
import { masterOf, placeOf, type Gate } from '../../protocol/index.js';
import { subjectOf } from '../actions/names.js';
import { t } from '../i18n/index.js';
import { sayAlert } from '../i18n/say.js';
import { named } from '../section/words.js';
import { useSession, useViews } from '../session/context.js';
import { actionsOf, isLive, type SectionView } from '../session/view.js';
import { useAlarms } from '../shell/attention.js';
import type { ScreenProps } from '../shell/Console.js';
import { Warnings } from '../ui/Dialog.js';
import { Icon } from '../ui/Icon.js';
import { useSignal } from '../ui/signal.js';
import { Answer } from './Answer.js';
import { Duty } from './Duty.js';
import { Menu } from './Menu.js';
import { Heading, Main, Reason, StopNote } from './Page.js';
import { Reasons, type Reasoned } from './Reasons.js';
import { Standing } from './Standing.js';
import { Strips, Warning } from './Strips.js';
import { Telephone } from './Telephone.js';
import './handheld.css';

interface Props {
  view: SectionView;
  gate: Gate;
  isRereading: boolean;
  onRead: () => void;
  onDecline: (re: string) => void;
}

const isMasterAlone = ({ state: { layout, offline } }: SectionView, { id }: Gate): boolean =>
  layout.gates.some(
    (gate) =>
      gate.id === id && offline.logs.some((log) => log.isOpen && log.post === masterOf(gate)),
  );

/** The one thing that matters most now. */
function Foremost({ view, gate, isRereading, onRead, onDecline }: Props): ReactNode {
  const session = useSession();
  const [outcome] = useSignal(session.outcomes);
  const { alarms, acknowledge } = useAlarms();
  const alarm = alarms.find(({ isSeen, isDanger }) => !isSeen || (isDanger && isRereading));
  if (alarm) {
    const [{ alert }] = alarm.raised;
    return (
      <>
        <div className="page">
          <Heading icon="alert">{t('handheld.danger')}</Heading>
          <p className="told cause">{sayAlert(alert, view.state.layout)}</p>
          <StopNote />
        </div>
        <Main
          icon="mute"
          tone="danger"
          onPress={() => {
            acknowledge(alarm);
            onRead();
          }}
        >
          {t('acknowledge')}
        </Main>
      </>
    );
  }
  if (outcome) {
    const { body, receipt } = outcome;
    return (
      <>
        <div className="page">
          <Heading icon={receipt.ok ? 'check' : 'cross'}>{named('act', body.type)}</Heading>
          {receipt.ok ? (
            <p className="told">{t('outcome.done')}</p>
          ) : (
            <Reason refusal={receipt} isRefused />
          )}
        </div>
        <Main icon="check" tone="primary" onPress={() => session.dismiss(outcome)}>
          {t('handheld.understood')}
        </Main>
      </>
    );
  }
  if (!isLive(view)) return <Telephone view={view} />;
  const due = actionsOf(view).filter((action) => action.due);
  const duty = due.find(({ type }) => type === 'duty.take');
  if (duty) return <Duty view={view} gate={gate} action={duty} />;
  if (isMasterAlone(view, gate)) return <Telephone view={view} />;
  const answers = due.filter(({ type }) => type === 'message.accept');
  const action = answers.find(({ possible }) => possible) ?? answers[0];
  const message = view.state.messages.find(({ id }) => action && id === subjectOf(action).re);
  if (!action || !message) return <Standing view={view} gate={gate} />;
  return (
    <Answer
      key={message.id}
      view={view}
      message={message}
      action={action}
      isClosed={gate.reported === 'closed'}
      onDecline={() => onDecline(message.id)}
    />
  );
}

/** The gateman's phone. Emergency is at the top, and the main button at the foot. */
export function Handheld({ aside, onLeave }: ScreenProps): ReactNode {
  const id = placeOf(useSession().identity.post);
  const [view] = useViews();
  const [opened, open] = useState<Reasoned | 'menu' | 'danger'>();
  const gate = view?.state.gates.find((each) => each.id === id);
  if (!view || !gate) throw new Error(`No section has gate ${id}.`);
  const close = (): void => open(undefined);
  return (
    <Warnings value={<Warning view={view} />}>
      <div className="handheld">
        <header>
          <button type="button" className="button menu" onClick={() => open('menu')}>
            <Icon name="menu" />
            {t('menu')}
          </button>
          <h1>{id}</h1>
          <button
            type="button"
            className="button danger emergency"
            onClick={() => open({ type: 'danger.raise' })}
          >
            <Icon name="alert" />
            {t('handheld.emergency')}
          </button>
        </header>
        <Strips view={view} gate={id} onRead={() => open('danger')} />
        {aside}
        <main>
          {typeof opened === 'object' ? (
            <Reasons key={opened.type} view={view} subject={opened} onClose={close} />
          ) : (
            <Foremost
              view={view}
              gate={gate}
              isRereading={opened === 'danger'}
              onRead={close}
              onDecline={(re) => open({ type: 'message.decline', re })}
            />
          )}
        </main>
        {opened === 'menu' && (
          <Menu
            view={view}
            onDefect={() => open({ type: 'gate.defective', gate: id })}
            onLeave={onLeave}
            onClose={close}
          />
        )}
      </div>
    </Warnings>
  );
}
