/** Trains at an intermediate block signal. A second is sent up to it as any train is started. */
import { despatcherOf, receiverOf } from '../../../protocol/index.js';
import type { SignalLayout, Train } from '../../../protocol/index.js';
import { ibsFor } from '../../../protocol/network/signals.js';
import { failedAhead, unpassedBy } from '../../../protocol/procedures/ibs/find.js';
import { adviseFor, attempt, firstOf, previewAs, type Desk, type Habit } from '../desk.js';
import { hasReached, victimOf } from '../running.js';

/** The signal at which the train must stop: its failure is reported, or has yet to be found. */
export const ibsAtOnFor = ({ section, ground }: Desk, train: Train): SignalLayout | undefined =>
  (victimOf(ground, 'ibs')?.run === train.run ? unpassedBy : failedAhead)(section.state, train);

/** Either SM may have a gate beyond the signal. */
export const grantBeyondIbs: Habit = (desk) =>
  firstOf(desk.section.state.trains, (train) => {
    if (train.ibs !== 'short' || train.disabled) return undefined;
    const intent = { type: 'ibs.grant', train: train.train, run: train.run } as const;
    const grant = previewAs(desk, receiverOf(desk.ground.layout, train.direction), intent);
    return attempt(desk, intent) ?? adviseFor(desk, grant, train);
  });

/** Reports that a train has cleared the signal, having authorised it by telephone if it had to stop. */
export const passIbs: Habit = (desk) =>
  firstOf(desk.section.state.trains, (train) => {
    const { layout } = desk.ground;
    const km = train.ibs === null ? ibsFor(layout, train)?.km : undefined;
    if (km === undefined || !hasReached(desk, train, km)) return undefined;
    const named = { train: train.train, run: train.run };
    if (!ibsAtOnFor(desk, train)) return attempt(desk, { type: 'ibs.cleared', ...named });
    const intent = { type: 'ibs.authorise', ...named } as const;
    const authorise = previewAs(desk, despatcherOf(layout, train.direction), intent);
    return attempt(desk, intent) ?? adviseFor(desk, authorise, train);
  });
