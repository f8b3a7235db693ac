/** What calls for this person's attention, with one alarm for each cause. */
import { dangerAlerts, questionsOf, type Alert, type Post } from '../../protocol/index.js';
import { useKept, useSession, useViews } from '../session/context.js';
import { isLive, type SectionView } from '../session/view.js';
import type { Sound } from './alarm.js';

export interface Raised {
  view: SectionView;
  alert: Alert;
}

export interface Alarm {
  key: string;
  isDanger: boolean;
  /** One cause can stop several sections, and one post can be missed in two ways. */
  raised: [Raised, ...Raised[]];
  isSeen: boolean;
}

const SEEN_KEPT = 200;

const idOf = ({ view, alert }: Raised): string => `${view.id} ${alert.id} ${alert.since}`;

function causeOf(raised: Raised): string {
  const { kind, params } = raised.alert;
  if (kind === 'danger') return JSON.stringify(params);
  const isSilence = kind === 'not-connected' || kind === 'unanswered';
  return isSilence ? `silence ${String(params.post)}` : idOf(raised);
}

/** A danger is read from the state, so that it is never a moment behind its entry. */
function alertsFor({ state, alerts }: SectionView, post: Post): Alert[] {
  const dangers = dangerAlerts(state).map((own) => alerts.find(({ id }) => id === own.id) ?? own);
  const others = alerts.filter(({ kind, posts }) => kind !== 'danger' && posts.includes(post));
  // A message that waits for this post is ringing already.
  return [...dangers, ...others.filter((a) => a.kind !== 'unanswered' || a.params.post !== post)];
}

/** He has himself just written it in his log. */
const isTakenDown = ({ view: { log, state } }: Raised): boolean =>
  log?.kept.entries.some(
    ({ seq, offline }) => seq === state.danger?.causes.at(-1)?.seq && offline?.basis !== 'relayed',
  ) ?? false;

function isSeen(raised: Raised, post: Post, seen: readonly string[]): boolean {
  const { kind, params, posts, acknowledged = [] } = raised.alert;
  if (!posts.includes(post) || (kind === 'danger' && params.post === post)) return true;
  if (isTakenDown(raised)) return true;
  return seen.includes(idOf(raised)) || acknowledged.some((each) => each.post === post);
}

export function alarmsOf(
  views: readonly SectionView[],
  post: Post,
  seen: readonly string[],
): Alarm[] {
  const alarms = new Map<string, Alarm>();
  for (const raised of views.flatMap((view) =>
    alertsFor(view, post).map((alert) => ({ view, alert })),
  )) {
    const key = causeOf(raised);
    const earlier = alarms.get(key);
    alarms.set(key, {
      key,
      isDanger: raised.alert.kind === 'danger',
      raised: earlier ? [...earlier.raised, raised] : [raised],
      isSeen: (earlier?.isSeen ?? true) && isSeen(raised, post, seen),
    });
  }
  return [...alarms.values()];
}

export const isGrave = ({ isDanger, raised: [{ alert }] }: Alarm): boolean =>
  isDanger || alert.kind === 'obstructed';

export function soundOf(
  views: readonly SectionView[],
  post: Post,
  alarms: Alarm[],
): Sound | undefined {
  const unseen = alarms.filter((alarm) => !alarm.isSeen);
  if (unseen.some(isGrave)) return 'danger';
  // A message cannot be answered on a screen that is not live, so nothing would stop its bell.
  // In a log he has taken it down himself.
  const isAsked = views
    .filter((view) => isLive(view) && !view.log && !view.isElsewhere)
    .some(({ state }) => questionsOf(state).some(({ to }) => to === post));
  return isAsked || unseen.length > 0 ? 'ring' : undefined;
}

/** Acknowledging quiets this screen even with no link, and tells the others if there is one. */
export function useAlarms(): { alarms: Alarm[]; acknowledge: (alarm: Alarm) => void } {
  const { post } = useSession().identity;
  const [seen = [], setSeen] = useKept<string[]>('seen');
  return {
    alarms: alarmsOf(useViews(), post, seen),
    acknowledge({ raised }) {
      setSeen([...seen, ...raised.map(idOf)].slice(-SEEN_KEPT));
      for (const { view, alert } of raised) void view.section.acknowledge(alert);
    },
  };
}
