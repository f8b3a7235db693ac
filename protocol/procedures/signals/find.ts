/** Which signal a command means, and what is known of it. */
import { sentBy, type Objection } from '../../engine/guards.js';
import type { Turn } from '../../engine/rule.js';
import { masterOf } from '../../network/layout.js';
import { factsOf, signalOf } from '../../network/signals.js';
import { refuse } from '../../refusals/index.js';
import type { Layout, SignalLayout } from '../../schemas/network.js';
import type { NamedSignal, SignalFacts } from '../../schemas/parts.js';
import type { Refusal } from '../../schemas/receipts.js';
import type { Equipment, State } from '../../schemas/state.js';
import { sure } from '../../state/queries.js';

export const lacksSignals = ({ signals }: Layout): Objection =>
  signals?.length ? undefined : refuse('no-signals', {});

/** The signal must be in this section, and the sender the SM of its station. */
export function ownSignal(turn: Turn, id: string): SignalLayout | Refusal {
  const { layout } = turn.state;
  const signal = signalOf(layout, id);
  if (signal) return sentBy(turn, masterOf(signal)) ?? signal;
  const signals = (layout.signals ?? []).map((each) => each.id);
  return refuse('no-such-signal', { signal: id, signals });
}

/** For a signal that the state refers to, which a change of layout never removes. */
export const knownSignal = ({ layout }: State, id: string): SignalLayout =>
  sure(signalOf(layout, id), `signal ${id}`);

export const everySignal = ({ state }: Turn): { signal: string }[] =>
  (state.layout.signals ?? []).map(({ id }) => ({ signal: id }));

export const everyDefect = ({ state }: Turn): { signal: string }[] =>
  state.equipment.defects.map(({ signal }) => ({ signal }));

export const defectOf = (state: State, id: string): Equipment['defects'][number] | undefined =>
  state.equipment.defects.find(({ signal }) => signal === id);

/** How an entry names a signal. */
export const naming = (
  { layout }: State,
  signal: SignalLayout,
): { signal: string; about: SignalFacts } => ({
  signal: signal.id,
  about: factsOf(layout, signal),
});

/** How an authority names one. */
export const named = (state: State, signal: SignalLayout): NamedSignal => ({
  id: signal.id,
  fault: defectOf(state, signal.id)?.fault ?? null,
  ...factsOf(state.layout, signal),
});

export function changeEquipment(state: State, change: Partial<Equipment>): void {
  state.equipment = { ...state.equipment, ...change };
}
