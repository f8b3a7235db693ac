/** Which of a station's registers have a column on the desk. */
import { directionFrom, isStretch } from '../../protocol/index.js';
import { usePending } from '../actions/sending.js';
import { matters } from '../section/stretch.js';
import { useSession, useViews } from '../session/context.js';
import { actionsOf, type SectionView } from '../session/view.js';

export const isOffDuty = (view: SectionView): boolean =>
  !view.log &&
  !view.isElsewhere &&
  actionsOf(view).some(({ type, due }) => type === 'duty.take' && due);

/**
 * Left to right as the diagrams run: the sections that end here, then those that begin here, with a
 * stretch beyond its section. A stretch is shown when it matters, or if its duty alone was not taken.
 */
export function useColumns(): SectionView[] {
  const { post } = useSession().identity;
  const views = useViews();
  const isTaking = usePending({ type: 'duty.take' }) !== undefined;
  const isShown = (view: SectionView): boolean =>
    !isStretch(view.state.layout) ||
    (view.stretch !== undefined && matters(view.stretch)) ||
    (!isTaking && isOffDuty(view) && !views.every(isOffDuty));
  const placeOf = ({ state: { layout } }: SectionView): number =>
    (directionFrom(layout, post) === 'up' ? 1 : -1) * (isStretch(layout) ? 2 : 1);
  return views.filter(isShown).sort((one, other) => placeOf(one) - placeOf(other));
}
