/** When an SM can truthfully tick a check. All that safety asks of the staff is here. */
import { reckon } from '../../protocol/index.js';

/** Of the trains that he sent or was told of, his console shows each that is still out. */
function hasEveryTrain(master, { type }) {
  const { world, outwards, heardOf, state } = master;
  const shown = [
    ...state.trains.filter(({ departure }) => departure),
    ...reckon(state).trains.filter(({ ended }) => !ended),
  ];
  const mayBeShown = type === 'alone.begin' ? currentTrains(master) : [];
  return world.trains
    .filter(({ train, direction }) => direction === outwards || heardOf.has(train))
    .every(({ train }) => [...shown, ...mayBeShown].some((each) => each.train === train));
}

/** A closed log is opened again with all its trains. */
function currentTrains({ device: { logs, section, pending } }) {
  const inDoubt = pending.filter(({ type }) => type === 'train.depart');
  return [...(logs.currentIn(section.id)?.state.trains ?? []), ...inDoubt];
}

const TRUTHS = {
  'no-unrecorded-train': hasEveryTrain,
  'nothing-answers': ({ world, device, other }) =>
    !world.hasTelephone && !(device.isLinked && other.device.isLinked),
  'signals-failed': ({ world }) => !world.hasSignals,
  complete: ({ hasSeen }, { train }) => hasSeen(train, 'arrived') || hasSeen(train, 'returned'),
  'stopped-at-signal': ({ hasSeen }, { train }) => hasSeen(train, 'arrived'),
  'authority-withdrawn': (master, { train, re }) => {
    const number = train ?? master.state.messages.find(({ id }) => id === re).data.train;
    return !master.hasSeen(number, 'left') || master.hasSeen(number, 'returned');
  },
  'message-undelivered': ({ hasSeen }, { train }) =>
    !hasSeen(train, 'left') || hasSeen(train, 'returned'),
  'not-there': () => false,
  'vehicle-goes-back': ({ guest }) => guest !== undefined,
  'vehicle-back': ({ vehicleAway }) => vehicleAway === undefined,
  'other-end-warned': ({ other, outwards }) =>
    Boolean(other.device.desk) && other.state.blocks.some(({ line }) => line === outwards),
};

/** The other checks are of things at his own station, which he can always put right. */
export const canVouch = (master, check, intent) => TRUTHS[check]?.(master, intent) ?? true;
