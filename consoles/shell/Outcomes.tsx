/** Commands that the person cannot see the end of where they were given. */
import type { ReactNode } from 'react';
import { neverExpires, type CommandBody } from '../../protocol/index.js';
import { titleOf } from '../actions/names.js';
import { Why } from '../actions/Why.js';
import { t } from '../i18n/index.js';
import { useServed, useSession, useViews } from '../session/context.js';
import { isLive } from '../session/view.js';
import { Icon } from '../ui/Icon.js';
import { useSignal } from '../ui/signal.js';

export function useTitle(): (section: string, body: CommandBody) => string {
  const views = useViews();
  return (section, body) => {
    const view = views.find(({ id }) => id === section);
    return view ? titleOf(body, view.state) : section;
  };
}

export function Unsettled(): ReactNode {
  const title = useTitle();
  const isTrusted = useServed().every(isLive);
  // A log's own column says what it has made of each.
  const logged = useViews().flatMap(({ id, log }) => (log ? id : []));
  return useSignal(useSession().pending)
    .filter(({ command }) => !logged.includes(command.section))
    .filter(({ status }) => status !== 'sending' || !isTrusted)
    .map(({ command, status }) => (
      <div key={command.id} className="banner caution" role="status" data-pending={status}>
        <Icon name="clock" />
        <p>
          <strong>{title(command.section, command)}.</strong>{' '}
          {t(
            `unsettled.${status === 'held' ? status : neverExpires(command.type) ? 'urgent' : 'unknown'}`,
          )}
        </p>
      </div>
    ));
}

export function Outcomes(): ReactNode {
  const session = useSession();
  const title = useTitle();
  return useSignal(session.outcomes).map((outcome, index) => {
    const { section, body, receipt } = outcome;
    return (
      <div key={index} className={`banner ${receipt.ok ? '' : 'caution'}`} role="status">
        <Icon name={receipt.ok ? 'check' : 'cross'} />
        <p>
          <strong>{title(section, body)}.</strong>{' '}
          {receipt.ok ? t('outcome.done') : <Why refusal={receipt} />}
        </p>
        <button type="button" className="button compact" onClick={() => session.dismiss(outcome)}>
          {t('close')}
        </button>
      </div>
    );
  });
}
