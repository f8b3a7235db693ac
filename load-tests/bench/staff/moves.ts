/** What a section's staff do next. It goes by the state alone, so work resumes from any register. */
import {
  controllerOf,
  despatcherOf,
  dutyAt,
  dutyPostsOf,
  gatemanOf,
  masterOf,
  pnAt,
  preview,
  receiverOf,
  type CommandBody,
  type CommandType,
  type Direction,
  type Intent,
  type Post,
  type State,
  type Train,
} from '../../../protocol/index.js';

/** `trains` runs them each way in turn. `tsl` loses a line at every fourth. `dangers` runs none. */
export type Routine = 'trains' | 'tsl' | 'dangers';

export interface Move {
  by: Post;
  /** The other party, whose sight of the entry ends the command's latency. */
  to: Post;
  body: { type: CommandType } & Record<string, unknown>;
}

const FIRST_TRAIN = 10_000;
const KM = 6.2;
const CAUSE = 'Rail fracture';

const ends = ({ layout }: State, direction: Direction): { by: Post; to: Post } => ({
  by: despatcherOf(layout, direction),
  to: receiverOf(layout, direction),
});

const trainsRun = ({ lastArrival }: State): number =>
  lastArrival ? Number(lastArrival.train) - FIRST_TRAIN : 0;

function takeDuty(state: State): Move | undefined {
  const by = dutyPostsOf(state.layout).find((post) => !dutyAt(state, post));
  return by ? { by, to: controllerOf(state.layout), body: { type: 'duty.take' } } : undefined;
}

const answer = ({ messages: [message] }: State): Move | undefined =>
  message && {
    by: message.data.to,
    to: message.from,
    body: { type: 'message.accept', re: message.id },
  };

function gateWork({ layout, gates, trains }: State): Move | undefined {
  for (const [index, place] of layout.gates.entries()) {
    const { noticeDue, holds = [], reported } = gates[index] ?? {};
    const [master, gateman] = [masterOf(place), gatemanOf(place.id)];
    const left = trains.find(({ departure }) => departure && holds.length > 0);
    const report = { by: gateman, to: master };
    if (noticeDue)
      return { by: master, to: gateman, body: { type: 'gate.inform', gate: place.id } };
    if (left) return { ...report, body: { type: 'gate.passed', train: left.train } };
    if (reported === 'closed' && holds.length === 0) {
      return { ...report, body: { type: 'gate.open' } };
    }
  }
  return undefined;
}

function moveTrain(state: State, { train, direction, step, wrongLine }: Train): Move {
  const { by, to } = ends(state, direction);
  const inRear = (type: CommandType): Move => ({ by, to, body: { type, train } });
  const inAdvance = (type: CommandType): Move => ({ by: to, to: by, body: { type, train } });
  if (step === 'asked') return inAdvance('line-clear.grant');
  if (step === 'granted') return inRear('line-clear.confirm');
  if (step === 'departed' && wrongLine) return inAdvance('train.admit');
  if (step === 'departed' || step === 'admitted') return inAdvance('train.arrive');
  const mayLeave = preview(state, by, { type: 'train.depart', train }).possible;
  return inRear(mayLeave ? 'train.depart' : 'authority.issue');
}

function openTrain(state: State): Move {
  const number = trainsRun(state) + 1;
  const train = String(FIRST_TRAIN + number);
  const direction = number % 2 === 1 ? 'up' : 'down';
  const isWrongLine = state.working.tsl?.phase === 'wrong-line';
  const gate = state.layout.gates.find(
    ({ interlocked }, index) => (isWrongLine || !interlocked) && !state.gates[index]?.holds.length,
  );
  if (!gate) return { ...ends(state, direction), body: { type: 'line-clear.ask', train } };
  const body = { type: 'gate.advise', gate: gate.id, train, direction } as const;
  return { by: masterOf(gate), to: gatemanOf(gate.id), body };
}

/** The up line is blocked for two trains, one each way, and is open for the next two. */
function changeWorking(state: State): Move | undefined {
  const { layout, blocks, working } = state;
  const turn = trainsRun(state) % 4;
  const up = ends(state, 'up');
  const propose = (method: string, fields = {}, parties = up): Move => ({
    ...parties,
    body: { type: 'working.propose', method, lastTrain: state.lastArrival?.train, ...fields },
  });
  const sanctioned = (method: string, line: string | undefined, proposal: Move): Move => {
    if (working.sanctions.some((each) => each.method === method)) return proposal;
    const body = { type: 'working.sanction', method, line, decidedBy: 'Sr. DOM' } as const;
    return { by: controllerOf(layout), to: up.by, body };
  };

  if (turn === 0 && blocks.length === 0) {
    return { ...up, body: { type: 'line.block', line: 'up', km: KM, cause: CAUSE } };
  }
  if (turn === 0 && !working.tsl) {
    const facts = { line: 'down', cause: CAUSE, source: "Keyman's memo" };
    return sanctioned('tsl', 'down', propose('tsl', facts));
  }
  if (turn === 0 && working.tsl?.phase === 'right-line') return propose('wrong-line');
  if (turn === 1 && working.tsl?.phase === 'wrong-line') {
    return propose('right-line', {}, ends(state, 'down'));
  }
  if (turn === 2 && blocks.length > 0) {
    const fitness = { certifiedBy: 'SSE (P.Way)', reference: 'Fit certificate 31' };
    return { ...up, body: { type: 'line.reopen', line: 'up', km: KM, ...fitness } };
  }
  return turn === 2 && working.tsl ? sanctioned('normal', undefined, propose('normal')) : undefined;
}

export function nextMove(state: State, routine: Routine): Move {
  const pressing = takeDuty(state) ?? answer(state) ?? gateWork(state);
  if (pressing) return pressing;
  if (state.danger) return { ...ends(state, 'up'), body: { type: 'danger.clear' } };
  if (routine === 'dangers') {
    return { ...ends(state, 'up'), body: { type: 'danger.raise', reason: 'Smoke from a wagon' } };
  }
  const [train] = state.trains;
  if (train) return moveTrain(state, train);
  return (routine === 'tsl' ? changeWorking(state) : undefined) ?? openTrain(state);
}

/** Fills in the checks and Private Numbers that the move needs, from its sender's own screen. */
export function filledIn({ by, body }: Move, seen: State): CommandBody {
  const {
    checks,
    optionalChecks = [],
    needs,
    lastPnsOf,
  } = preview(seen, by, body as Intent<CommandType>);
  const made = [...checks, ...optionalChecks];
  const given = seen.messages[0]?.seq ?? seen.trains[0]?.grantSeq;
  return {
    checks: made.length > 0 ? made : undefined,
    readBack: needs.includes('readBack') ? pnAt(seen, given) : undefined,
    lastPns: lastPnsOf?.map(({ seq }) => pnAt(seen, seq)),
    ...body,
  } as CommandBody;
}
