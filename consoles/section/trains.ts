import {
  despatcherOf,
  ibsFor,
  type Layout,
  type Mission,
  type SignalLayout,
  type Train,
} from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { directionName, lineName, named, stationName, stationOf } from './words.js';

type Way = Pick<Train, 'direction' | 'line' | 'wrongLine'>;

/** Which way a train goes, and by which line. */
export const runName = ({ direction, line, wrongLine }: Way): string =>
  t(wrongLine ? 'run.wrong-line' : 'run', {
    direction: directionName(direction),
    line: lineName(line),
  });

/** It is not simply running through to the station ahead. */
export const isOutOfCourse = ({ mission, disabled, backing }: Train): boolean =>
  (mission ?? disabled ?? backing) !== null;

/** The intermediate block signal that it has to reckon with. */
export const ibsOf = (train: Train, layout: Layout): SignalLayout | undefined =>
  isOutOfCourse(train) ? undefined : ibsFor(layout, train);

function missionNote(
  { purpose, km, meets, elsewhere, vehicle, clearsTo }: Mission,
  layout: Layout,
): string {
  const goal = meets.find(({ train }) => train !== null);
  return [
    vehicle && named('vehicle', vehicle),
    goal?.train
      ? t('train.relieves', { train: goal.train, km: goal.km })
      : t(elsewhere === null ? `train.${purpose}` : 'train.runs-through', { km }),
    t('clears-to', { station: stationName(clearsTo, layout) }),
  ]
    .filter(Boolean)
    .join(', ');
}

/** Each way in which it is out of course. */
export function courseNotes(train: Train, layout: Layout): string[] {
  const { mission, disabled, backing, direction } = train;
  const station = stationOf(despatcherOf(layout, direction), layout);
  const { km = 0, parts = 0 } = disabled ?? {};
  return [
    ...(mission ? [missionNote(mission, layout)] : []),
    ...(disabled ? [t(disabled.divided ? 'train.divided' : 'train.disabled', { km, parts })] : []),
    ...(disabled?.takenTo ? [t('train.relieved')] : []),
    ...(backing ? [t(`train.backing.${backing}`, { station })] : []),
  ];
}

/** Which side of the intermediate block signal it is, as far as the register knows. */
export function ibsNote(train: Train, layout: Layout): string | undefined {
  const side = train.ibs ?? (train.departure && 'before');
  return side && ibsOf(train, layout) ? t(`train.ibs.${side}`) : undefined;
}
