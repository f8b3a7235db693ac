/** Sending a train when no communication is left: Appendix E, Part I(II)(4), and Part III(I). */
import type { Check } from '../../constants.js';
import type { Objection } from '../../engine/guards.js';
import {
  BLANK,
  type Moment,
  type Outcome,
  type Plan,
  type Rule,
  type Turn,
} from '../../engine/rule.js';
import { directionFrom } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import type { CommandOf } from '../../schemas/commands.js';
import type { EntryData, EntryOf } from '../../schemas/entries.js';
import type { Alone, Carried } from '../../schemas/procedures/alone.js';
import type { Refusal } from '../../schemas/receipts.js';
import type { State } from '../../schemas/state.js';
import { isInterrupted, nextPaper, pnAt } from '../../state/queries.js';
import { listed, sentences } from '../../wording.js';
import { aloneIn, changeAlone } from '../alone/changes.js';
import { running } from '../restoration/reckoning.js';
import { issue } from '../trains/authority.js';
import { codeOf } from './code.js';
import { minuteOf } from './spent.js';
import { figuresOf, wayOf, type Way } from './way.js';
import { carriedText } from './wording.js';

type Despatch = 'interruption.authorise' | 'interruption.carry';

const outwardWay = ({ state, post }: Turn): Way => wayOf(state, directionFrom(state.layout, post));

/** Part III(I)(9), and the note to (19). */
function nothingPromised({ sent }: Alone): Objection {
  if (!sent || sent.grants === 0) return;
  return refuse(sent.opens ? 'vehicle-not-back' : 'line-promised', {});
}

/** Part III(I)(13): a carried message has no room for the km, which the driver's papers give. */
function obstructionKnown({ alone, layout, blocks, working }: State): Objection {
  const isUnexplained = layout.lines !== 'single' && blocks.length === 0 && !working.tsl;
  return alone?.singleLine && isUnexplained ? refuse('obstruction-unknown', {}) : undefined;
}

const messageOf = ({ line, direction, opens, grants, asks, madeAt }: Carried): Carried => ({
  line,
  direction,
  opens,
  grants,
  asks,
  madeAt,
});

interface Despatching extends Omit<Plan<'authority.issue'>, 'record'> {
  record(command: CommandOf<Despatch>, moment: Moment): Outcome<EntryData<Despatch>>;
}

/** An ordinary authority, on the terms of the interruption. */
function despatching(turn: Turn, train: string, checks: Check[]): Despatching | Refusal {
  const { state, rulebook } = turn;
  const plan = obstructionKnown(state) ?? issue.judge(turn, { train });
  if (isRefusal(plan)) return plan;
  const way = outwardWay(turn);
  const held = way.isSingle ? aloneIn(state).held : null;
  return {
    ...plan,
    checks: { names: [...(plan.checks?.names ?? []), ...checks], rule: plan.checks?.rule },
    record(command, moment) {
      const { data, text } = plan.record({ ...command, type: 'authority.issue' }, moment);
      const { direction } = data;
      const ahead = running(state, direction).findLast(
        ({ wrongLine = false }) => wrongLine === way.wrongLine,
      );
      const lineClearPn = pnAt(state, held?.seq);
      return {
        data: {
          ...data,
          intervalMinutes: figuresOf(state, rulebook, way).intervalMinutes,
          follows: ahead
            ? { train: ahead.train, direction, departedAt: ahead.at, arrivedAt: null }
            : null,
          follower: null,
          conditional: held && messageOf(held),
          carried: null,
        },
        text: sentences(
          text,
          held ? 'It goes on conditional Line Clear.' : 'It has no Line Clear.',
        ),
        sealed: lineClearPn === undefined ? undefined : { lineClearPn },
      };
    },
  };
}

function applyAuthority(state: State, entry: EntryOf<Despatch>): void {
  issue.apply(state, { ...entry, type: 'authority.issue' });
  // A message that has been acted on can no longer be corrected.
  if (entry.data.conditional ?? aloneIn(state).lastIn?.copied) changeAlone(state, { lastIn: null });
}

const hasSpare = ({ alone }: State): boolean => (alone?.held?.grants ?? 0) > 1;

/** On a double line, or on a single line ahead of another train of the same conditional Line Clear. */
export const authoriseWithout: Rule<'interruption.authorise'> = {
  type: 'interruption.authorise',
  act: 'an authority without communication',
  from: ['sm'],
  only: 'log',
  needs: (turn) => (outwardWay(turn).isSingle && hasSpare(turn.state) ? ['follower'] : []),
  optional: () => ['kind', 'particulars'],
  offers: ({ state }) => (isInterrupted(state) ? [{ train: BLANK }] : []),
  judge(turn, { train }) {
    const { state } = turn;
    if (!isInterrupted(state)) return refuse('not-interrupted', {});
    const { isSingle } = outwardWay(turn);
    const objection =
      nothingPromised(aloneIn(state)) ??
      (isSingle && !hasSpare(state) ? refuse('message-must-go', {}) : undefined);
    const plan = objection ?? despatching(turn, train, []);
    if (isRefusal(plan) || !isSingle) return plan;
    return {
      ...plan,
      record(command, moment) {
        const { data, text, sealed } = plan.record(command, moment);
        const follower = command.follower ?? null;
        return {
          data: { ...data, follower },
          text: `${text} Train ${follower ?? ''} will follow it after ${data.intervalMinutes} minutes.`,
          sealed,
        };
      },
    };
  },
  apply(state, entry) {
    applyAuthority(state, entry);
    const { held } = aloneIn(state);
    if (held) changeAlone(state, { held: { ...held, grants: held.grants - 1 } });
  },
};

function checksToCarry({ alone, working }: State, { line, wrongLine }: Way): Check[] {
  if (alone?.held) return alone.held.opens ? ['vehicle-goes-back'] : [];
  // The other end may be sending trains over its own line, knowing of no obstruction.
  const isUnagreed = wrongLine && working.tsl?.line !== line && alone?.singleLine !== line;
  return isUnagreed ? ['no-passengers', 'other-end-warned'] : ['no-passengers'];
}

function nextMinute({ lastMadeAt }: Alone, at: string): string {
  const minute = Math.max(minuteOf(at), lastMadeAt ? minuteOf(lastMadeAt) + 1 : 0);
  return new Date(minute * 60_000).toISOString();
}

/** The vehicle that opens communication, or the last train of a conditional Line Clear. */
export const carry: Rule<'interruption.carry'> = {
  type: 'interruption.carry',
  act: 'sending messages by a driver',
  from: ['sm'],
  only: 'log',
  givesPn: true,
  optional: ({ state }) => [
    ...(state.alone?.held?.asks ? ['grants' as const] : []),
    'kind',
    'particulars',
  ],
  offers: ({ state }) => (isInterrupted(state) ? [{ train: BLANK, asks: NaN }] : []),
  judge(turn, { train, asks, grants: given }) {
    const { state, post, rulebook } = turn;
    if (!isInterrupted(state)) return refuse('not-interrupted', {});
    const alone = aloneIn(state);
    const way = outwardWay(turn);
    if (!way.isSingle) return refuse('no-message-needed', {});
    const opens = alone.held === null;
    // The vehicle's own Line Clear is for its return.
    const most = alone.held?.asks ?? 1;
    const grants = opens ? 1 : (given ?? most);
    const checks = checksToCarry(state, way);
    if (grants > 0) checks.push('reception-clear');
    const plan =
      nothingPromised(alone) ??
      (grants > most ? refuse('not-asked-for', { asks: most }) : despatching(turn, train, checks));
    if (isRefusal(plan)) return plan;
    return {
      ...plan,
      record(command, moment) {
        const { data, text, sealed } = plan.record(command, moment);
        const { line, direction, authority } = data;
        const carried = {
          line,
          direction,
          opens,
          grants,
          asks,
          madeAt: nextMinute(alone, moment.at),
        };
        const { carriedEnquiry, carriedReply } = rulebook.forms;
        const forms = [
          ...(opens ? [] : [carriedReply]),
          ...(opens || asks > 0 ? [carriedEnquiry] : []),
        ];
        const messages = forms.map((form) => nextPaper(state, post, form));
        const papers = [...messages, ...(authority.papers ?? [])];
        const answers = sealed?.lineClearPn ?? null;
        return {
          data: { ...data, authority: { ...authority, papers }, carried },
          text: sentences(
            text,
            `It carries ${listed(messages.map(({ form, serial }) => `${form} No. ${serial}`))}.`,
            carriedText(carried),
          ),
          sealed,
          withPn: (pn) => ({ code: codeOf(state.layout, train, { ...carried, pn, answers }) }),
        };
      },
    };
  },
  apply(state, entry) {
    applyAuthority(state, entry);
    const { seq, data } = entry;
    if (!data.carried) return;
    const { line, opens, grants, asks, madeAt } = data.carried;
    const sent = {
      run: data.run,
      seq,
      opens,
      grants,
      asks,
      used: aloneIn(state).held,
      isDelivered: false,
    };
    changeAlone(state, { singleLine: line, held: null, sent, lastMadeAt: madeAt });
  },
};
