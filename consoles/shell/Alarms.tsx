import type { ReactNode } from 'react';
import { registerTime } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sayAlert, sayReason } from '../i18n/say.js';
import { postName, sectionName } from '../section/words.js';
import { Icon } from '../ui/Icon.js';
import { isGrave, useAlarms, type Alarm, type Raised } from './attention.js';

function Acknowledgement({ alarm }: { alarm: Alarm }): ReactNode {
  const { acknowledge } = useAlarms();
  if (alarm.isSeen) return null;
  return (
    <button type="button" className="button compact" onClick={() => acknowledge(alarm)}>
      <Icon name="mute" />
      {t('acknowledge')}
    </button>
  );
}

function seenBy({ view, alert: { acknowledged = [] } }: Raised): string {
  const posts = acknowledged.map(({ post }) => postName(post, view.state.layout));
  return posts.length > 0 ? t('seen-by', { posts: posts.join(', ') }) : '';
}

function DangerBanner({ alarm }: { alarm: Alarm }): ReactNode {
  const [raised] = alarm.raised;
  const states = alarm.raised.map(({ view }) => view.state);
  const section = states
    .map(({ layout }) => (states.length > 2 ? layout.id : sectionName(layout)))
    .join(', ');
  const causes = new Map(
    states.flatMap(({ danger, layout }) =>
      (danger?.causes ?? []).map(
        (cause) => [cause.post + cause.reason, { ...cause, layout }] as const,
      ),
    ),
  );
  return (
    <div className="banner danger" role="alert">
      <Icon name="alert" />
      <div>
        <strong>{t('danger.in', { section })}</strong>
        {[...causes].map(([key, { layout, ...cause }]) => (
          <p key={key}>
            {sayReason(cause)}{' '}
            <small>
              ({postName(cause.post, layout)}, {registerTime(cause.at, layout)})
            </small>
          </p>
        ))}
      </div>
      <small aria-live="off">{seenBy(raised)}</small>
      <Acknowledgement alarm={alarm} />
    </div>
  );
}

export const DangerBanners = (): ReactNode =>
  useAlarms()
    .alarms.filter(({ isDanger }) => isDanger)
    .map((alarm) => <DangerBanner key={alarm.key} alarm={alarm} />);

export function AlertBanner({ alarm }: { alarm: Alarm }): ReactNode {
  const { raised, isSeen } = alarm;
  const sections = new Set(raised.map(({ view }) => view.id));
  const sayings = new Set(raised.map(({ alert, view }) => sayAlert(alert, view.state.layout)));
  const [{ alert, view }] = raised;
  return (
    <div
      className={`banner ${isSeen ? '' : isGrave(alarm) ? 'danger' : 'caution'}`}
      role="status"
      data-alert={alert.kind}
    >
      <Icon name={isSeen ? 'check' : 'bell'} />
      <p>
        {[...sayings].join(' ')}{' '}
        <small>
          {[...sections].join(', ')} · {registerTime(alert.since, view.state.layout)}{' '}
          {seenBy(raised[0])}
        </small>
      </p>
      <Acknowledgement alarm={alarm} />
    </div>
  );
}

export const AlertBanners = (): ReactNode =>
  useAlarms()
    .alarms.filter(({ isDanger }) => !isDanger)
    .map((alarm) => <AlertBanner key={alarm.key} alarm={alarm} />);
