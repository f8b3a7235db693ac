import { atStep, type Objection } from '../../engine/guards.js';
import type { Turn } from '../../engine/rule.js';
import { hasIbs, ibsFor } from '../../network/signals.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import type { Layout, SignalLayout } from '../../schemas/network.js';
import type { Refusal } from '../../schemas/receipts.js';
import type { State, Train } from '../../schemas/state.js';
import { hasLeft } from '../../state/queries.js';
import { defectOf } from '../signals/find.js';
import { LEFT, type Named } from '../trains/find.js';

export const lacksIbs = (layout: Layout): Objection =>
  hasIbs(layout) ? undefined : refuse('no-ibs', {});

const isPast = ({ ibs }: Train): boolean => ibs === 'cleared' || ibs === 'passed-at-on';

const signalFor = ({ layout }: State, train: Train): SignalLayout | undefined =>
  train.mission || train.backing ? undefined : ibsFor(layout, train);

/** A train that has left, obeys an intermediate block signal, and is not known to be past it. */
export function approaching(
  state: State,
  train: Train | Refusal,
): { train: Train; ibs: SignalLayout } | Refusal {
  if (isRefusal(train)) return train;
  const ibs = signalFor(state, train);
  if (!ibs) return refuse('signal-not-obeyed', { train: train.train });
  if (isPast(train)) return refuse('past-ibs', { train: train.train });
  return atStep(train, ...LEFT) ?? { train, ibs };
}

/** The signal, if it has failed since the train left, so that its driver has no authority to pass it. */
export function failedAhead(state: State, train: Train): SignalLayout | undefined {
  const ibs = unpassedBy(state, train);
  return ibs && defectOf(state, ibs.id) ? ibs : undefined;
}

/** The signal, if the train has Line Clear beyond it, and nothing that lets it pass at on. */
export function unpassedBy(state: State, train: Train): SignalLayout | undefined {
  const ibs = train.ibs === null && train.grantSeq !== null ? signalFor(state, train) : undefined;
  if (!ibs || train.letPast.includes(ibs.id)) return undefined;
  return train.authority?.signals?.some(({ id }) => id === ibs.id) ? undefined : ibs;
}

export const everyApproaching = ({ state }: Turn): Required<Named>[] =>
  state.trains
    .filter((train) => hasLeft(train) && signalFor(state, train) && !isPast(train))
    .map(({ train, run }) => ({ train, run }));
