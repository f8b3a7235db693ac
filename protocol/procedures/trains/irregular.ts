import type { State, Train } from '../../schemas/state.js';
import { raiseDanger, voidMessages, type Stamped } from '../../state/changes.js';
import { subjectOf } from './find.js';

/** A train has moved as it should not have. That overtakes its waiting cancellation or return. */
export function noteIrregular(state: State, entry: Stamped, reason: string, train?: Train): void {
  raiseDanger(state, entry, reason);
  if (!train) return;
  voidMessages(state, ({ data }) => data.subject === subjectOf(train));
  // A number that was never read back is no Line Clear.
  if (train.step === 'granted') train.grantSeq = null;
}
