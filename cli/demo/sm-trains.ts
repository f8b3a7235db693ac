/** A simulated SM's work with trains. What is possible, and which gates are wanting, comes from the engine. */
import { directionFrom, type CommandType, type Intent, type Train } from '../../protocol/index.js';
import { attempt, firstMove, progressOf, type Desk, type Habit, type Move } from './desk.js';
import { changeWanted } from './sm-working.js';

/** A train is not kept out for ever by a gateman who does not report it. */
const GATE_REPORT_PATIENCE_MS = 5000;

type Bound = Pick<Train, 'train' | 'direction'>;

const outwards = ({ section, post }: Desk): Train['direction'] =>
  directionFrom(section.state.layout, post);

/** Advises whichever of this SM's gates stand in the way of a step. */
function adviseFor<Type extends CommandType>(
  desk: Desk,
  intent: Intent<Type>,
  { train, direction }: Bound,
): Move | undefined {
  const { refusal } = desk.section.preview(intent);
  const gates = refusal?.code === 'GATE_NOT_CLOSED' ? (refusal.missing ?? []) : [];
  return firstMove(gates, (gate) => attempt(desk, { type: 'gate.advise', gate, train, direction }));
}

function depart(desk: Desk, bound: Bound, kind?: string): Move | undefined {
  const { section, railway } = desk;
  const { train, direction } = bound;
  const intent = { type: 'train.depart', train } as const;
  if (section.preview(intent).refusal?.code === 'NO_AUTHORITY') {
    return attempt(desk, { type: 'authority.issue', train }, { kind });
  }
  const left = (): void => railway.left(section.id, direction, train);
  return attempt(desk, intent, { kind }, left) ?? adviseFor(desk, intent, bound);
}

function confirm(desk: Desk, { train, grantSeq }: Train): Move | undefined {
  const { section, railway } = desk;
  const intent = { type: 'line-clear.confirm', train } as const;
  const pn = section.pnAt(grantSeq);
  if (pn === undefined || !section.preview(intent).possible) return undefined;
  const mishears = railway.misheard.delete(section.id);
  return attempt(desk, intent, { readBack: mishears ? 10 + ((pn + 1) % 90) : pn });
}

function receive(desk: Desk, open: Train): Move | undefined {
  const { section, railway, nowMs } = desk;
  const { train, direction, kind, stepAt } = open;
  const grant = { type: 'line-clear.grant', train } as const;
  if (!open.departure) return attempt(desk, grant) ?? adviseFor(desk, grant, open);
  const { layout, gates } = section.state;
  const isAtAGate = gates.some(({ holds }) => holds.some((hold) => hold.train === train));
  const hasWaited =
    nowMs - Date.parse(stepAt) > railway.runningMs(layout) + GATE_REPORT_PATIENCE_MS;
  if (progressOf(desk, open) < 1 || (isAtAGate && !hasWaited)) return undefined;
  const service = { train, kind: kind === 'goods' ? 'goods' : 'passenger' } as const;
  const arrived = (): void => railway.arrived(layout, direction, service);
  return (
    attempt(desk, { type: 'train.admit', train }) ??
    attempt(desk, { type: 'train.arrive', train }, {}, arrived)
  );
}

function despatch(desk: Desk, open: Train): Move | undefined {
  const { train, spoiled } = open;
  if (!spoiled) return confirm(desk, open) ?? depart(desk, open);
  return attempt(
    desk,
    { type: 'line-clear.cancel', train },
    { reason: 'The Line Clear is spoiled' },
  );
}

export const workOpenTrains: Habit = (desk) =>
  firstMove(desk.section.state.trains, (train) =>
    train.direction === outwards(desk) ? despatch(desk, train) : receive(desk, train),
  );

export const startNextTrain: Habit = (desk) => {
  const { section, railway } = desk;
  const direction = outwards(desk);
  const [next] = railway.waiting(section.id, direction);
  if (!next || changeWanted(desk)) return undefined;
  const { train, kind } = next;
  const ask = { type: 'line-clear.ask', train } as const;
  const { refusal, lastPnsOf } = section.preview(ask);
  if (refusal?.reason === 'no-line-clear-in-automatic')
    return depart(desk, { train, direction }, kind);
  const lastPns = lastPnsOf?.flatMap(({ seq }) => section.pnAt(seq) ?? []);
  return attempt(desk, ask, { kind, lastPns }) ?? adviseFor(desk, ask, { train, direction });
};

/** Frees a gate that was closed for a train which is no longer coming under that advice. */
export const releaseGates: Habit = (desk) =>
  firstMove(desk.section.state.gates, ({ id: gate, holds }) =>
    firstMove(holds, ({ train, lapsed }) => {
      const isOpen = desk.section.state.trains.some((open) => open.train === train);
      return lapsed && !isOpen ? attempt(desk, { type: 'gate.release', gate, train }) : undefined;
    }),
  );
