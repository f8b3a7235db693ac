/** A simulated SM's part in obstructions, dangers and changes of working. */
import {
  despatcherOf,
  directionFrom,
  opposite,
  otherEnd,
  roleOf,
  usualDirection,
  type Direction,
  type Intent,
} from '../../protocol/index.js';
import { attempt, firstOf, hasWaited, trainsInCharge, whenDue } from './desk.js';
import type { Desk, Habit } from './desk.js';

type Change = Intent<'working.propose'>;

const type = 'working.propose';

/** Of two colleagues, the one at the `from` end takes the lead. The controller has it if people hold both. */
function leads({ ground: { layout, people }, post }: Desk): boolean {
  const masters = [despatcherOf(layout, 'up'), despatcherOf(layout, 'down')];
  const leader = masters.find((master) => !people.has(master));
  return leader ? leader === post : roleOf(post) === 'controller';
}

const facesAPerson = ({ ground, post }: Desk): boolean =>
  ground.people.has(otherEnd(ground.layout, post));

/** A person is given time to act first, and in the guided episode is never forestalled. */
const mayPropose = (desk: Desk): boolean =>
  desk.ground.mode !== 'guided' &&
  (!facesAPerson(desk) || hasWaited(desk, desk.ground.lastEntryAtMs, 'initiative'));

export const protectLine: Habit = (desk) => {
  const { obstruction } = desk.ground;
  if (!obstruction || !leads(desk)) return undefined;
  const { line, km, cause } = obstruction;
  const isBlocked = desk.section.state.blocks.some((block) => block.line === line);
  return isBlocked ? undefined : attempt(desk, { type: 'line.block', line, km }, { cause });
};

export const reopenLine: Habit = (desk) =>
  firstOf(desk.section.state.blocks, (block) => {
    if (!leads(desk) || !desk.ground.isMended(block, desk.nowMs)) return undefined;
    const certificate = { certifiedBy: 'SSE (P.Way)', reference: `fit certificate ${block.seq}` };
    return attempt(desk, { type: 'line.reopen', line: block.line, km: block.km }, certificate);
  });

export const clearDanger = whenDue('danger.clear', (desk) => {
  const { danger } = desk.section.state;
  const raisedAtMs = Date.parse(danger?.causes.at(-1)?.at ?? '');
  const isSafe = leads(desk) && mayPropose(desk) && hasWaited(desk, raisedAtMs, 'inquiry');
  return isSafe && (danger?.trainsInDoubt ? { trains: trainsInCharge(desk) } : {});
});

/** The change that the state of the lines and the instrument calls for. */
function changeCalledFor({ section: { state }, due, ground, nowMs }: Desk): Change | undefined {
  if (ground.instrumentFault) return { type, method: 'paper' };
  if (state.blocks.some((block) => ground.isMended(block, nowMs)))
    return { type, method: 'normal' };
  const proposal = due.find((action) => action.type === type);
  if (proposal) return proposal.command as Change;
  const { tsl, failure } = state.working;
  const isOver = failure && !tsl && ground.isInstrumentMended(nowMs);
  return isOver && state.blocks.length === 0 ? { type, method: 'normal' } : undefined;
}

/** In TSL, the direction whose waiting trains should have the line next, if it faces the other way. */
function turnOwedTo({ section: { state }, ground }: Desk): Direction | undefined {
  const { tsl } = state.working;
  if (!tsl) return undefined;
  const rightWay = usualDirection(tsl.line);
  const current = tsl.phase === 'right-line' ? rightWay : opposite(rightWay);
  const next = opposite(current);
  // A person sends trains, and asks for the line, in his own time.
  const isWaiting = (direction: Direction): boolean =>
    ground.waiting[direction].length > 0 &&
    !ground.people.has(despatcherOf(state.layout, direction));
  const hasHadATurn = state.lines.some(({ line, proven }) => line === tsl.line && proven);
  return isWaiting(next) && (hasHadATurn || !isWaiting(current)) ? next : undefined;
}

/** No train is started that a coming change of working would spoil or have to wait for. */
export const holdsTrainsBack = (desk: Desk): boolean =>
  changeCalledFor(desk) !== undefined || turnOwedTo(desk) !== undefined;

function changeToPropose(desk: Desk): Change | undefined {
  const { section, post } = desk;
  const { layout, working, gates } = section.state;
  const change = changeCalledFor(desk);
  if (change) {
    // Only he can see that his instrument has failed, so he does not wait for a person to say so.
    return leads(desk) && (change.method === 'paper' || mayPropose(desk)) ? change : undefined;
  }
  const areGatesTold = gates.every(({ noticeDue, unreachable }) => !noticeDue || unreachable);
  if (turnOwedTo(desk) !== directionFrom(layout, post) || !areGatesTold || !mayPropose(desk)) {
    return undefined;
  }
  return { type, method: working.tsl?.phase === 'right-line' ? 'wrong-line' : 'right-line' };
}

export const changeWorking: Habit = (desk) => {
  const change = changeToPropose(desk);
  if (!change) return undefined;
  const { blocks, lastArrival, lines, working } = desk.section.state;
  const overTslLine = lines.find(({ line }) => line === working.tsl?.line)?.lastArrival;
  const last = change.method === 'right-line' ? overTslLine : lastArrival;
  return attempt(desk, change, {
    ...(change.method === 'tsl' && { cause: blocks[0]?.cause, source: "Keyman's memo" }),
    ...(change.method === 'paper' && { cause: 'The block instrument has failed' }),
    ...(desk.section.preview(change).needs.includes('lastTrain') && { lastTrain: last?.train }),
  });
};
