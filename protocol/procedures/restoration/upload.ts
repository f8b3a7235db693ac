/** LR 16: the register takes a console's log one entry at a time, each once, and rewrites nothing. */
import { neverExpires } from '../../constants.js';
import type { Objection } from '../../engine/guards.js';
import { judge, ruleOf } from '../../engine/judge.js';
import type { Rule, Turn } from '../../engine/rule.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import { follows } from '../../register/chain.js';
import type { CommandType } from '../../schemas/commands.js';
import type { Entry, EntryOf } from '../../schemas/entries.js';
import type { Post } from '../../schemas/primitives.js';
import type { OfflineMark } from '../../schemas/procedures/alone.js';
import type { State } from '../../schemas/state.js';
import { endDuty, useSerial } from '../../state/changes.js';
import { sure } from '../../state/queries.js';
import { registerDate, registerTime, sentences, titleOf } from '../../wording.js';
import { SERIES_BOOK } from '../alone/series.js';
import { spend } from '../interruption/spent.js';
import { madeIn } from './made.js';
import { noteMovementIn } from './movements.js';
import { changeEnd, endOf, unsettle } from './unsettled.js';

const LOGS_KEPT = 32;

function isNextOf({ state, post, sha256 }: Turn, made: Entry): Objection {
  const { offline, seq, section } = made;
  const broken = refuse('log-broken', { entry: seq });
  if (!offline || made.type === 'offline.entry') return broken;
  if (offline.post !== post || section !== state.layout.id) {
    return refuse('log-of-another', { post: offline.post, section });
  }
  const known = state.offline.logs.find((each) => each.log === offline.log && each.post === post);
  if (known && seq <= known.head.seq) return refuse('log-has-entry', { entry: seq });
  if (!known && (made.type !== 'alone.begin' || made.id !== offline.log)) return broken;
  const head = known?.head ?? { seq: seq - 1, hash: made.prev };
  const isWhole = (made.sealed !== undefined) === (made.commitment !== undefined);
  return isWhole && follows(made, head, sure(sha256, 'hash function')) ? undefined : broken;
}

/** Making things safer acts at once, however late it comes. Nothing that relaxes is taken over. */
const isWarning = (turn: Turn, { type, by, data, offline }: Entry): boolean =>
  neverExpires(type) &&
  offline?.basis !== 'relayed' &&
  !isRefusal(judge({ ...turn, post: by.post }, ruleOf(type as CommandType), data));

const BASES = {
  assumed: 'The server never answered this, so it was taken as done:',
  relayed: 'Copied from this register:',
};

function madeText({ layout }: State, made: Entry, { post, basis }: OfflineMark): string {
  const when = `${registerTime(made.at, layout)} on ${registerDate(made.at, layout)}`;
  const heard = made.by.post !== post && `Taken down from ${titleOf(made.by.post)}:`;
  return sentences(`Made without the server at ${when}.`, basis ? BASES[basis] : heard, made.text);
}

function heed(state: State, { seq, at }: EntryOf<'offline.entry'>, made: Entry): void {
  // The log's serials are of another series.
  const { serials } = state;
  ruleOf(made.type as CommandType).apply(state, { ...made, seq, at } as EntryOf<CommandType>);
  state.serials = serials;
}

function noteHead(state: State, post: Post, made: Entry): void {
  const { log } = sure(made.offline, 'mark of its log');
  const { logs } = state.offline;
  const known = logs.find((each) => each.log === log && each.post === post);
  const isOpen =
    made.type === 'alone.begin' || (made.type !== 'alone.end' && known?.isOpen === true);
  const latest = { log, post, head: { seq: made.seq, hash: made.hash }, isOpen };
  const others = logs.filter((each) => each !== known);
  state.offline = { ...state.offline, logs: [...others, latest].slice(-LOGS_KEPT) };
}

function noteAccount(state: State, post: Post, made: Entry): void {
  const { type, data, at } = made;
  changeEnd(state, post, type === 'alone.end' ? { working: data.working } : {});
  if (type === 'alone.begin') useSerial(state, post, SERIES_BOOK, data.firstSerial);
  if (type === 'alone.begin' && data.contact === 'none') {
    changeEnd(state, post, { wasInterrupted: true });
  }
  if (type === 'carried.enter' || type === 'carried.copy') spend(state, data);
  if (type !== 'alone.handover' && !(type === 'alone.begin' && data.isHandover)) return;
  // The relief confirms it by signing in and taking duty.
  endDuty(state, post);
  const handovers = [...(endOf(state, post)?.handovers ?? []), { name: data.name, at }];
  changeEnd(state, post, { handovers });
}

export const upload: Rule<'offline.entry'> = {
  type: 'offline.entry',
  act: 'uploading a log',
  from: ['sm'],
  only: 'register',
  withoutDuty: true,
  offers: () => [],
  judge(turn, { entry }) {
    const objection = isNextOf(turn, entry);
    if (objection) return objection;
    const { sealed, ...made } = entry;
    return {
      counterpart: entry.parties?.find((party) => party !== turn.post),
      record: () => ({
        data: { made, takesEffect: isWarning(turn, entry) },
        text: madeText(turn.state, entry, sure(entry.offline, 'mark of its log')),
        sealed: sealed && { made: sealed, ...(sealed.text !== undefined && { text: sealed.text }) },
        red: true,
      }),
    };
  },
  apply(state, entry) {
    const made = madeIn(entry);
    const { post } = entry.by;
    unsettle(state, entry);
    noteHead(state, post, made);
    noteAccount(state, post, made);
    // Each end answers only for what it saw itself.
    if (made.by.post === post) noteMovementIn(state, made, 'log');
    if (entry.data.takesEffect) heed(state, entry, made);
  },
};
