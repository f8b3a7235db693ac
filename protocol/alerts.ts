/** Silence raises an alert. Alerts are a function of the state, so a restart forgets none. */
import {
  controllerOf,
  despatcherOf,
  mastersOf,
  membersOf,
  receiverOf,
  roleOf,
} from './network/layout.js';
import { running } from './procedures/restoration/reckoning.js';
import type { Rulebook } from './rulebooks/index.js';
import type { DraftEntry } from './schemas/entries.js';
import type { Post } from './schemas/primitives.js';
import type { State, Train } from './schemas/state.js';
import type { Alert } from './schemas/wire.js';
import { awaitsRestoration, blocksOn } from './state/queries.js';
import { capitalised, registerTime, stopped, titleOf } from './wording.js';

export const ALERT_DELAYS_MS = {
  /** An unanswered message climbs to the SMs, and after twice as long to the controller. */
  unanswered: 60_000,
  notConnected: 10_000,
} as const;

export interface Watch {
  nowMs: number;
  rulebook: Rulebook;
  /** Since when this person has had no socket on the section. Undefined while they have one. */
  absentSinceMs(post: Post, staff: string): number | undefined;
}

/** A watch that is asked whether each deadline has passed, and so learns the next. */
interface Lookout extends Omit<Watch, 'nowMs'> {
  hasCome(atMs: number): boolean;
}

export interface Outlook {
  alerts: Alert[];
  /** Until this time they change only with the state, or with who is connected. */
  untilMs: number;
}

const iso = (ms: number): string => new Date(ms).toISOString();

const inCharge = ({ layout }: State): Post[] => [...mastersOf(layout), controllerOf(layout)];

const atWork = (layout: State['layout']): Post[] =>
  membersOf(layout).filter((post) => roleOf(post) !== 'inspector');

export function dangerAlerts({ danger, layout }: State): Alert[] {
  const cause = danger?.causes.at(-1);
  if (!cause) return [];
  return [
    {
      id: `danger ${cause.seq}`,
      kind: 'danger',
      since: cause.at,
      posts: atWork(layout),
      text: `Danger: ${stopped(cause.reason)}`,
      params: { reason: cause.reason, post: cause.post },
    },
  ];
}

/** A block spoils a train that has not left. One that has can be stopped only by a person. */
const obstructedTrains = (state: State): Alert[] =>
  state.trains.flatMap(({ train, line, departure, mission }): Alert[] => {
    const block = blocksOn(state, line).at(-1);
    // Relief and works know of the blocks that there were when they left.
    if (!departure || !block || (mission && block.seq < departure.seq)) return [];
    const { km } = block;
    return [
      {
        id: `obstructed ${departure.seq} ${block.seq}`,
        kind: 'obstructed',
        since: block.seq > departure.seq ? block.at : departure.at,
        posts: atWork(state.layout),
        text: `Train ${train} is in the section on the ${line} line, which is blocked at km ${km}.`,
        params: { train, line, km },
      },
    ];
  });

/** How long after it left a train of this kind is overdue. */
export const overdueAfterMs = (
  layout: State['layout'],
  rulebook: Rulebook,
  kind: string | null,
): number =>
  (layout.runningMinutes + rulebook.overdueMinutes[kind === 'goods' ? 'goods' : 'passenger']) *
  60_000;

function overdueTrains(state: State, watch: Lookout): Alert[] {
  const { layout } = state;
  return state.trains.flatMap(({ train, kind, departure }): Alert[] => {
    if (!departure) return [];
    const sinceMs = Date.parse(departure.at) + overdueAfterMs(layout, watch.rulebook, kind);
    if (!watch.hasCome(sinceMs)) return [];
    return [
      {
        id: `overdue ${departure.seq}`,
        kind: 'overdue',
        since: iso(sinceMs),
        posts: inCharge(state),
        text: `Train ${train}, which left at ${registerTime(departure.at, layout)}, is overdue.`,
        params: { train, departedAt: departure.at },
      },
    ];
  });
}

export interface Question {
  id: string;
  at: string;
  type: string;
  to: Post;
  what: string;
}

/** Messages, and the two halves of a Line Clear exchange. */
export function questionsOf({ messages, trains, layout }: State): Question[] {
  const questions = messages.map(({ id, at, type, from, data }): Question => ({
    id,
    at,
    type,
    to: data.to,
    what: `message ${data.serial} from ${titleOf(from)}`,
  }));
  for (const { train, run, step, stepAt: at, direction, spoiled } of trains) {
    const id = `${run} ${step}`;
    if (step === 'asked') {
      const to = receiverOf(layout, direction);
      questions.push({ id, at, type: 'line-clear.ask', to, what: `the enquiry for ${train}` });
    } else if (step === 'granted' && !spoiled) {
      const to = despatcherOf(layout, direction);
      questions.push({ id, at, type: 'line-clear.grant', to, what: `the Line Clear for ${train}` });
    }
  }
  return questions;
}

const unanswered = (state: State, watch: Lookout): Alert[] =>
  questionsOf(state).flatMap(({ id, at, type, to, what }): Alert[] => {
    const sinceMs = Date.parse(at) + ALERT_DELAYS_MS.unanswered;
    if (!watch.hasCome(sinceMs)) return [];
    const hasClimbed = watch.hasCome(sinceMs + ALERT_DELAYS_MS.unanswered);
    return [
      {
        id: `unanswered ${id}`,
        kind: 'unanswered',
        since: iso(sinceMs),
        posts: [...new Set([to, ...(hasClimbed ? inCharge(state) : mastersOf(state.layout))])],
        text: `${capitalised(titleOf(to))} has not answered ${what}.`,
        params: { post: to, type, sentAt: at },
      },
    ];
  });

const pnMisses = ({ failedReadBacks, layout }: State): Alert[] =>
  failedReadBacks.map(({ seq, at, post }) => ({
    id: `pn-misses ${seq}`,
    kind: 'pn-misses',
    since: at,
    posts: [controllerOf(layout)],
    text: `${capitalised(titleOf(post))} read a Private Number back wrongly at every try.`,
    params: { post },
  }));

const notConnected = (state: State, watch: Lookout): Alert[] =>
  state.duty.flatMap(({ seq, at, post, staff }): Alert[] => {
    const absentMs = watch.absentSinceMs(post, staff);
    if (absentMs === undefined) return [];
    const sinceMs = Math.max(absentMs, Date.parse(at)) + ALERT_DELAYS_MS.notConnected;
    if (!watch.hasCome(sinceMs)) return [];
    return [
      {
        id: `not-connected ${seq}`,
        kind: 'not-connected',
        since: iso(sinceMs),
        posts: inCharge(state).filter((each) => each !== post),
        text: `${capitalised(titleOf(post))} is on duty but not connected.`,
        params: { post, staff },
      },
    ];
  });

function notRestored(state: State): Alert[] {
  const { unsettled } = state.offline;
  if (!unsettled?.binds) return [];
  return [
    {
      id: `not-restored ${unsettled.seq}`,
      kind: 'not-restored',
      since: unsettled.at,
      posts: inCharge(state),
      text:
        'An end of this section has worked without the server. No new permission is given until ' +
        'the SMs have exchanged the message on restoration.',
      params: {},
    },
  ];
}

/** An uploaded log may show that a train is in, and that nobody waits for an answer any longer. */
function stillInQuestion(state: State): State {
  if (!awaitsRestoration(state)) return state;
  const isOut = ({ train, direction }: Train): boolean =>
    running(state, direction).some((each) => each.train === train);
  const messages = state.messages.filter(({ seq }) => seq > (state.offline.unsettled?.seq ?? 0));
  return { ...state, trains: state.trains.filter(isOut), messages };
}

/** Whether an entry may raise an alert at once, and not only by starting a wait. */
export const mayAlertAtOnce = (state: State, { at, data, layout }: DraftEntry): boolean =>
  state.danger !== null ||
  state.offline.unsettled !== null ||
  state.blocks.length > 0 ||
  state.failedReadBacks.length > 0 ||
  layout !== undefined ||
  ('occurredAt' in data && data.occurredAt !== at);

export function outlookOf(state: State, watch: Watch): Outlook {
  let untilMs = Infinity;
  const lookout: Lookout = {
    rulebook: watch.rulebook,
    absentSinceMs: (post, staff) => watch.absentSinceMs(post, staff),
    hasCome(atMs) {
      if (atMs > watch.nowMs) untilMs = Math.min(untilMs, atMs);
      return atMs <= watch.nowMs;
    },
  };
  const current = stillInQuestion(state);
  const alerts = dangerAlerts(state).concat(
    notRestored(state),
    obstructedTrains(current),
    overdueTrains(current, lookout),
    unanswered(current, lookout),
    pnMisses(state),
    notConnected(state, lookout),
  );
  return { alerts, untilMs };
}

export const alertsOf = (state: State, watch: Watch): Alert[] => outlookOf(state, watch).alerts;
