/** What it takes to let a train past a signal that cannot be taken off. */
import type { Check } from '../../constants.js';
import { caution } from '../../methods/demands.js';
import type { Rulebook } from '../../rulebooks/index.js';
import type { SignalLayout } from '../../schemas/network.js';
import type { Caution } from '../../schemas/parts.js';
import type { State } from '../../schemas/state.js';
import { isApproach } from '../../network/signals.js';
import { defectOf } from './find.js';

/** SR 3.68.5 */
export const pointChecks = ({ points }: SignalLayout): Check[] =>
  points?.length ? ['points-inspected'] : [];

/** SR 3.68.5, 3.68.7, 3.69.2, 3.69.4 and 3.70.1 */
export function passingChecks(state: State, signal: SignalLayout): Check[] {
  const checks: Check[] = ['signal-conditions-met', ...pointChecks(signal)];
  if (isApproach(signal) || signal.points?.length) checks.push('hand-signal-posted');
  if (defectOf(state, signal.id)?.fault === 'stuck-off') checks.push('stuck-signal-covered');
  return checks;
}

/** SR 9.06.2 */
export const lastStopCaution = ({ speedsKmph: { lastStopSignal } }: Rulebook): Caution =>
  caution(
    'last-stop-signal',
    lastStopSignal,
    `From the last stop signal, run at no more than ${lastStopSignal} km/h until you reach the ` +
      'next automatic stop signal, whatever it shows.',
  );

/** SR 3.69.1 and 3.69.5. In the automatic system, SR 9.06.1 lets each train in at the signal. */
export const needsAdvice = (state: State, signal: SignalLayout): boolean =>
  isApproach(signal) &&
  (state.layout.system === 'absolute' || defectOf(state, signal.id)?.fault === 'stuck-off');
