/** A simulated SM's part in obstructions, dangers and changes of working. */
import { directionFrom, isStretch, trainsInCharge, type Intent } from '../../protocol/index.js';
import { asWorked } from '../../protocol/procedures/stretch/view.js';
import { attempt, firstOf, hasWaited, leads, mayPropose, whenDue } from './desk.js';
import type { Desk, Habit } from './desk.js';
import { awaitsReset } from './procedures/axle-counter.js';
import { failureToBegin, failureToEnd } from './procedures/failure.js';
import { isStretchChanging } from './procedures/stretch.js';
import { isSendingAVehicle } from './procedures/works.js';
import { turnOwedTo } from './turns.js';

type Change = Intent<'working.propose'>;

const type = 'working.propose';

const CAUSES: Partial<Record<Change['method'], string>> = {
  paper: 'The block instrument has failed',
  'signal-failure': 'Lightning has damaged the signalling',
};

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
  return (
    isSafe &&
    (danger?.trainsInDoubt ? { trains: trainsInCharge(desk.section.state, desk.post) } : {})
  );
});

/** The change that the state of the lines and the equipment calls for. */
function changeCalledFor(desk: Desk): Change | undefined {
  const { section, due, ground, nowMs } = desk;
  const failure = failureToBegin(desk);
  if (failure) return failure;
  const proposal = due.find((action) => action.type === type)?.command as Change | undefined;
  // A section follows its stretch, whatever has been mended since.
  if (proposal && ground.stretch) return proposal;
  const isMended = section.state.blocks.some((block) => ground.isMended(block, nowMs));
  return isMended ? { type, method: 'normal' } : (proposal ?? failureToEnd(desk));
}

/** No train is started that a coming change of working, or a reset, would spoil or have to wait for. */
export const holdsTrainsBack = (desk: Desk): boolean =>
  changeCalledFor(desk) !== undefined ||
  awaitsReset(desk) ||
  (desk.ground.stretch ? isStretchChanging(desk) : turnOwedTo(desk.ground) !== undefined);

function turnToPropose(desk: Desk): Change | undefined {
  const { ground, section, post } = desk;
  const { layout, working } = section.state;
  if (ground.stretch || turnOwedTo(ground) !== directionFrom(layout, post)) return undefined;
  const areGatesTold = ground.sections.every(({ state: { gates } }) =>
    gates.every(({ noticeDue, unreachable }) => !noticeDue || unreachable),
  );
  if (!areGatesTold || !mayPropose(desk)) return undefined;
  return { type, method: working.tsl?.phase === 'right-line' ? 'wrong-line' : 'right-line' };
}

function changeToPropose(desk: Desk): Change | undefined {
  const change = changeCalledFor(desk);
  if (!change) return turnToPropose(desk);
  // Only he can see that his instrument has failed, so he does not wait for a person to say so.
  if (change.method === 'paper') return leads(desk) ? change : undefined;
  // The engine calls on one end alone to end wrong-line working.
  return (leads(desk) || change.method === 'right-line') && mayPropose(desk) ? change : undefined;
}

export const changeWorking: Habit = (desk) => {
  const change = changeToPropose(desk);
  if (!change || desk.ground.sections.some(isSendingAVehicle)) return undefined;
  const { section, beside } = desk;
  const { state } = section;
  const worked = asWorked({ state, beside });
  const { lastArrival, lines, working } = isStretch(state.layout) ? worked : state;
  const overTslLine = lines.find(({ line }) => line === working.tsl?.line)?.lastArrival;
  const last = change.method === 'right-line' ? overTslLine : lastArrival;
  const obstruction = worked.blocks[0]?.cause ?? desk.ground.stretch?.state.working.tsl?.cause;
  const cause = change.method === 'tsl' ? obstruction : CAUSES[change.method];
  return attempt(desk, change, {
    ...(cause && { cause }),
    ...(change.method === 'tsl' && { source: "Keyman's memo" }),
    ...(section.preview(change).needs.includes('lastTrain') && { lastTrain: last?.train }),
  });
};
