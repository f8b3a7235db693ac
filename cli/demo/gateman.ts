import { placeOf } from '../../protocol/index.js';
import {
  answerMessages,
  attempt,
  firstMove,
  ownGate,
  progressOf,
  takeDuty,
  type Habit,
} from './desk.js';

const watchTrains: Habit = (desk) => {
  const { layout, trains } = desk.section.state;
  const km = layout.gates.find(({ id }) => id === placeOf(desk.post))?.km ?? 0;
  const upShare = (km - layout.from.km) / (layout.to.km - layout.from.km);
  return firstMove(trains, (train) =>
    progressOf(desk, train) > (train.direction === 'up' ? upShare : 1 - upShare)
      ? attempt(desk, { type: 'gate.passed', train: train.train })
      : undefined,
  );
};

const openToTheRoad: Habit = (desk) =>
  ownGate(desk)?.reported === 'closed' ? attempt(desk, { type: 'gate.open' }) : undefined;

export const GATEMAN: readonly Habit[] = [takeDuty, answerMessages, watchTrains, openToTheRoad];
