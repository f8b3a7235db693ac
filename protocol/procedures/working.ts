/** LR 8: the controller sanctions a change of working, one SM proposes it, the other accepts. */
import { lineExists, type Objection } from '../engine/guards.js';
import type { MessageKind } from '../engine/message.js';
import { namesLastTrain } from '../engine/proofs.js';
import type { Demands, Proof, Rule, Turn } from '../engine/rule.js';
import { methodOf, METHODS_OF_WORKING } from '../methods/index.js';
import { latestMovement } from '../methods/last-train.js';
import type { Method } from '../methods/method.js';
import { controllerOf, isStretch, linesOf, otherEnd } from '../network/layout.js';
import { isRefusal, refuse } from '../refusals/index.js';
import type { Line, MethodName, Post } from '../schemas/primitives.js';
import type { Refusal } from '../schemas/receipts.js';
import type { State } from '../schemas/state.js';
import { changeWorking } from '../state/changes.js';
import { hasSanction, isNormal, obstructionsOf } from '../state/queries.js';
import { capitalised, METHOD_NAMES, stopped } from '../wording.js';
import { asWorked, isDueInStretch, isForStretch, speedInStretch } from './stretch/view.js';
import { lowest } from './trains/papers.js';

export const sanctionText = (method: MethodName, line: Line | null, decidedBy: string): string =>
  `${capitalised(METHOD_NAMES[method])}${line ? ` on the ${line} line` : ''} is ` +
  `sanctioned, as decided by ${stopped(decidedBy)}`;

interface Named {
  method: MethodName;
  line?: Line;
}

interface Change {
  method: Method;
  line: Line | null;
}

/** The change that a command names, if this section can ever make it. */
function changeOf(state: State, named: Named): Change | Refusal {
  const method = methodOf(named.method);
  const { lines, system } = state.layout;
  if (!method.suits(state.layout)) {
    return refuse('method-unsuited', { method: method.name, lines, system });
  }
  const line = method.line === 'none' ? undefined : named.line;
  return lineExists(state, line) ?? { method, line: line ?? null };
}

function everyChange({ state: { layout } }: Turn): Named[] {
  const lines = linesOf(layout);
  return METHODS_OF_WORKING.filter((each) => each.suits(layout)).flatMap(({ name, line }) => [
    ...(line === 'required' ? [] : [{ method: name }]),
    ...(line === 'none' || lines.length === 1 ? [] : lines.map((line) => ({ method: name, line }))),
  ]);
}

const needsLine = ({ state }: Turn, named: Named): 'line'[] => {
  const method = methodOf(named.method);
  return method.suits(state.layout) && method.line === 'required' ? ['line'] : [];
};

const isLeftToStretch = (state: State, method: MethodName): boolean =>
  !isStretch(state.layout) && isForStretch(state, method);

function isCalledFor(turn: Turn, named: Named): boolean {
  const change = changeOf(turn.state, named);
  if (isRefusal(change)) return false;
  if (isLeftToStretch(turn.state, named.method))
    return isDueInStretch(turn, named.method, change.line);
  return change.method.calledFor?.(asWorked(turn), change.line) ?? false;
}

export const sanction: Rule<'working.sanction'> = {
  type: 'working.sanction',
  act: 'a sanction',
  from: ['controller'],
  needs: (turn, named) => ['decidedBy', ...needsLine(turn, named)],
  due: isCalledFor,
  offers: (turn) =>
    everyChange(turn).filter(
      ({ method, line = null }) =>
        methodOf(method).needsSanction(turn.state) &&
        !isLeftToStretch(turn.state, method) &&
        !hasSanction(turn.state, method, line) &&
        !(method === 'normal' && isNormal(turn.state)),
    ),
  judge({ state }, named) {
    const change = changeOf(state, named);
    if (isRefusal(change)) return change;
    const { line } = change;
    return {
      record: ({ method, decidedBy }) => ({
        data: { method, line, decidedBy },
        text: sanctionText(method, line, decidedBy),
      }),
    };
  },
  apply(state, { seq, at, by, data: { method, line, decidedBy } }) {
    if (hasSanction(state, method, line)) return;
    const given = { seq, at, staff: by.staff, decidedBy };
    state.working.sanctions = [...state.working.sanctions, { method, line, given }];
  },
};

function sanctioned(state: State, { method, line }: Change): Objection {
  if (!method.needsSanction(state) || hasSanction(state, method.name, line)) return;
  const controller = controllerOf(state.layout);
  return refuse('no-sanction', { method: method.name, line, controller }, method.rule(state));
}

const mayBegin = (state: State, change: Change): Objection =>
  sanctioned(state, change) ?? change.method.conditions(state, change.line);

const checksFor = (state: State, method: Method, post: Post): Demands['checks'] => ({
  names: method.checks(state, post),
  rule: method.rule(state),
});

const lastTrainProofs = (state: State, method: Method): Proof[] =>
  method.lastTrain ? [namesLastTrain(method.lastTrain(state)?.train, method.rule(state))] : [];

/** A failure is judged by its own section alone, even in a stretch. */
const workedFor = (turn: Turn, method: MethodName): State =>
  isForStretch(turn.state, method) ? asWorked(turn) : turn.state;

export const propose: MessageKind<'working.propose'> = {
  type: 'working.propose',
  act: 'a change of working',
  from: ['sm'],
  needs(turn, named) {
    const method = methodOf(named.method);
    return [...needsLine(turn, named), ...(method.suits(turn.state.layout) ? method.states : [])];
  },
  optional: (_, named) => methodOf(named.method).mayState ?? [],
  due: isCalledFor,
  offers: everyChange,
  draft(turn, named) {
    const { post } = turn;
    const state = workedFor(turn, named.method);
    const change = changeOf(state, named);
    if (isRefusal(change)) return change;
    const { method, line } = change;
    const misplaced = method.follows({ ...turn, state }, line);
    return {
      to: otherEnd(state.layout, post),
      subject: 'working',
      objection: misplaced ?? mayBegin(state, change),
      ...(!misplaced && {
        checks: checksFor(state, method, post),
        proofs: lastTrainProofs(state, method),
      }),
      record({ cause, source, speedKmph, lastTrain, lastTrainAt }) {
        const at = lastTrainAt ? new Date(lastTrainAt).toISOString() : null;
        const stated = lastTrain ? { train: lastTrain, at } : null;
        const isTsl = method.name === 'tsl';
        const data = {
          method: method.name,
          line,
          cause: cause ?? null,
          source: source ?? null,
          speedKmph: isTsl ? lowest([speedKmph, speedInStretch(turn)]) : null,
          obstructions: isTsl ? obstructionsOf(state) : [],
          lastTrain: method.lastTrain ? method.lastTrain(state) : latestMovement(state, stated),
          stated,
        };
        return { data, text: method.wording(state, data) };
      },
    };
  },
  retest(turn, { from, data }) {
    const { post } = turn;
    const state = workedFor(turn, data.method);
    const change = { method: methodOf(data.method), line: data.line };
    const { method, line } = change;
    return (
      method.follows({ ...turn, state, post: from }, line) ??
      mayBegin(state, change) ??
      lastTrainProofs(state, method)[0]?.test({ lastTrain: data.lastTrain?.train }) ?? {
        checks: checksFor(state, method, post),
      }
    );
  },
  answer: (_, proposal, turn) =>
    methodOf(proposal.method).answer(workedFor(turn, proposal.method), proposal),
  accepted(state, { data }, { seq }) {
    changeWorking(state, seq, () => methodOf(data.method).begin(state, data, seq));
  },
};
