/** A simulated SM's part in obstructions and changes of working. The `from` end takes the lead. */
import {
  directionFrom,
  opposite,
  usualDirection,
  type Line,
  type MethodName,
} from '../../protocol/index.js';
import { changeCalledFor } from './controller.js';
import { attempt, firstMove, type Desk, type Habit, type Move } from './desk.js';

const leads = ({ section, post }: Desk): boolean =>
  directionFrom(section.state.layout, post) === 'up';

export const protectLine: Habit = (desk) => {
  const obstruction = desk.railway.obstructions.get(desk.section.id);
  if (!obstruction || !leads(desk)) return;
  const { line, km, cause, isMended } = obstruction;
  if (isMended) {
    const certificate = { certifiedBy: 'SSE (P.Way)', reference: 'fit certificate 31' };
    return attempt(desk, { type: 'line.reopen', line, km }, certificate);
  }
  const isBlocked = desk.section.state.blocks.some((block) => block.line === line);
  return isBlocked ? undefined : attempt(desk, { type: 'line.block', line, km }, { cause });
};

/** The change of working to wait for before another train is started. */
export function changeWanted({
  section,
  railway,
}: Desk): { method: MethodName; line?: Line } | undefined {
  const { state } = section;
  const { tsl } = state.working;
  const calledFor = changeCalledFor(state);
  if (calledFor || !tsl) return calledFor;
  if (railway.obstructions.get(section.id)?.isMended) return { method: 'normal' };
  const rightWay = usualDirection(tsl.line);
  const current = tsl.phase === 'right-line' ? rightWay : opposite(rightWay);
  const hasHadATurn =
    state.lines.some(({ line, proven }) => line === tsl.line && proven) ||
    railway.waiting(section.id, current).length === 0;
  if (!hasHadATurn || railway.waiting(section.id, opposite(current)).length === 0) return undefined;
  return { method: tsl.phase === 'right-line' ? 'wrong-line' : 'right-line' };
}

export const changeWorking: Habit = (desk): Move | undefined => {
  const change = changeWanted(desk);
  // The engine lets only one SM propose right-line working, so there the lead does not decide.
  if (!change || (change.method !== 'right-line' && !leads(desk))) return;
  const { state } = desk.section;
  const intent = { type: 'working.propose', method: change.method, line: change.line } as const;
  const namesLastTrain = desk.section.preview(intent).needs.includes('lastTrain');
  return attempt(desk, intent, {
    ...(change.method === 'tsl' && { cause: state.blocks[0]?.cause, source: "Keyman's memo" }),
    ...(namesLastTrain && { lastTrain: state.lastArrival?.train }),
  });
};

export const informGates: Habit = (desk) =>
  firstMove(desk.section.state.gates, ({ id: gate, noticeDue }) =>
    noticeDue ? attempt(desk, { type: 'gate.inform', gate }) : undefined,
  );
