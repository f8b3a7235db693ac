import {
  awaitsRestoration,
  isMessageType,
  roleOf,
  type CommandBody,
  type Role,
} from '../../protocol/index.js';
import {
  answerMessages,
  firstOf,
  hasWaited,
  takeDuty,
  whenDue,
  type Desk,
  type Habit,
} from './desk.js';
import { watchTrains } from './gateman.js';
import { reportAxleCounter, resetAxleCounter } from './procedures/axle-counter.js';
import { bringBack, makeWayForRelief, pushBack } from './procedures/backing.js';
import { reconnectInstrument, sanctionFailure } from './procedures/failure.js';
import { grantBeyondIbs, passIbs } from './procedures/ibs.js';
import { reportOverrun, restartOrSetBack } from './procedures/overrun.js';
import { receiveRelieved, reportBreakdown, reportPart, sendRelief } from './procedures/relief.js';
import {
  enterArrival,
  enterDeparture,
  proposeRestoration,
  reportLostLog,
  strikeOutOfTurn,
} from './procedures/restoration.js';
import { authoriseAtSignal, reportSignal, restoreSignal } from './procedures/signals.js';
import { stableTrain } from './procedures/stretch.js';
import { sendVehicle } from './procedures/works.js';
import { adviseForFarTrain, advisePersonsGate, mindGates, releaseGates } from './sm-gates.js';
import { admit, arrive, confirm, startNextTrain } from './sm-trains.js';
import { changeWorking, clearDanger, protectLine, reopenLine } from './sm-working.js';

const HABITS: Record<Role, readonly Habit[]> = {
  sm: [
    takeDuty,
    reportLostLog,
    protectLine,
    answerMessages,
    reportSignal,
    reportAxleCounter,
    reportBreakdown,
    reportOverrun,
    whenDue('signal.advise'),
    whenDue('gate.inform'),
    whenDue('line-clear.cancel', () => ({ reason: 'The Line Clear is spoiled' })),
    whenDue('gate.advise'),
    advisePersonsGate,
    whenDue('line-clear.grant'),
    confirm,
    whenDue('authority.issue'),
    whenDue('train.depart'),
    grantBeyondIbs,
    passIbs,
    restartOrSetBack,
    authoriseAtSignal,
    admit,
    arrive,
    receiveRelieved,
    bringBack,
    clearDanger,
    reportPart,
    pushBack,
    makeWayForRelief,
    sendRelief,
    restoreSignal,
    resetAxleCounter,
    reconnectInstrument,
    reopenLine,
    stableTrain,
    changeWorking,
    sendVehicle,
    releaseGates,
    mindGates,
    adviseForFarTrain,
    startNextTrain,
  ],
  gate: [takeDuty, answerMessages, watchTrains, whenDue('gate.open')],
  controller: [
    protectLine,
    whenDue('working.sanction', (_, { method }) => ({
      decidedBy: method === 'tsl' ? 'Sr. DOM' : 'Section controller',
    })),
    sanctionFailure,
  ],
  inspector: [],
};

/** All that an SM does in a section that awaits restoration. */
const UNTIL_RESTORED: readonly Habit[] = [
  takeDuty,
  reportLostLog,
  protectLine,
  answerMessages,
  authoriseAtSignal,
  admit,
  arrive,
  enterDeparture,
  enterArrival,
  strikeOutOfTurn,
  clearDanger,
  proposeRestoration,
];

/** A release only frees the road, so it does not count as asking again. */
const asksSomething = ({ type }: CommandBody): boolean =>
  type === 'line-clear.ask' || (isMessageType(type) && type !== 'gate.release');

/** What a simulated person would do now, if anything. */
export function nextCommand(desk: Desk): CommandBody | undefined {
  const mayAsk = hasWaited(desk, desk.ground.rebuffedAtMs, 'rebuff');
  const role = roleOf(desk.post);
  const isRestoring = role === 'sm' && awaitsRestoration(desk.section.state);
  return firstOf(isRestoring ? UNTIL_RESTORED : HABITS[role], (habit) => {
    const command = habit(desk);
    return command && (mayAsk || !asksSomething(command)) ? command : undefined;
  });
}
