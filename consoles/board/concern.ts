import { awaitsRestoration, isNormal, isStretch, type State } from '../../protocol/index.js';
import { hasFailedEquipment } from '../section/equipment.js';
import { matters } from '../section/stretch.js';
import { isOutOfCourse } from '../section/trains.js';
import type { SectionView } from '../session/view.js';

export const CONCERNS = ['danger', 'abnormal', 'normal'] as const;

type Concern = (typeof CONCERNS)[number];

export function concernOf(state: State): Concern {
  if (state.danger) return 'danger';
  const isAmiss =
    !isNormal(state) ||
    awaitsRestoration(state) ||
    state.blocks.length + state.equipment.overruns.length > 0 ||
    state.gates.some(({ defective, unreachable }) => defective || unreachable) ||
    hasFailedEquipment(state) ||
    state.trains.some(isOutOfCourse);
  return isAmiss ? 'abnormal' : 'normal';
}

/** What a register's row tells of. A stretch's row has the blocks and the TSL of all its sections. */
export function asListed({ state, stretch, worked }: SectionView): State {
  if (!stretch) return state;
  if (isStretch(state.layout)) return worked;
  return { ...state, blocks: [], working: { ...state.working, tsl: null } };
}

export function listedConcernOf(view: SectionView): Concern {
  const { state, stretch } = view;
  if (!stretch || !isStretch(state.layout)) return concernOf(asListed(view));
  return state.danger ? 'danger' : matters(stretch) ? 'abnormal' : 'normal';
}
