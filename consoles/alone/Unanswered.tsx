import type { ReactNode } from 'react';
import { isTakenAsDone, type Command } from '../../protocol/index.js';
import { titleOf } from '../actions/names.js';
import { t } from '../i18n/index.js';
import { Row } from '../section/Row.js';
import { useServed, useSession } from '../session/context.js';
import type { SectionView } from '../session/view.js';
import { useSignal } from '../ui/signal.js';
import { useHold } from './hold.js';

/** LR 14: each command of unknown outcome, and which way the log takes it. */
export function Unanswered({ view }: { view: SectionView }): ReactNode {
  const pending = useSignal(useSession().pending).filter(
    (each) => each.command.section === view.id,
  );
  const { state } = useServed().find(({ id }) => id === view.id) ?? view;
  const log = useHold().logs?.currentIn(view.id);
  const isDone = (command: Command): boolean =>
    log ? log.kept.entries.some(({ id }) => id === command.id) : isTakenAsDone(state, command);
  if (pending.length === 0) return null;
  return (
    <ul className="facts">
      {pending.map(({ command }) => (
        <Row key={command.id} icon="clock" tone="caution">
          <b>{titleOf(command, state)}.</b>{' '}
          {t(isDone(command) ? 'alone.assumed' : 'alone.not-assumed')}
        </Row>
      ))}
    </ul>
  );
}
