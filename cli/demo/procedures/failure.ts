/** A failed or disconnected block instrument, and a prolonged failure of the automatic signals. */
import type { Intent, MethodName, State } from '../../../protocol/index.js';
import { isInstrumentDisconnected } from '../../../protocol/state/queries.js';
import { attempt, firstOf, type Desk, type Habit } from '../desk.js';

type Change = Intent<'working.propose'>;

const type = 'working.propose';

const isSanctioned = ({ working }: State, method: MethodName): boolean =>
  working.sanctions.some((sanction) => sanction.method === method);

/** A person who is the controller can begin a signal failure, or end one, by his sanction alone. */
export function failureToBegin({ section: { state }, ground }: Desk): Change | undefined {
  if (ground.instrumentFault) return { type, method: 'paper' };
  const method = 'signal-failure';
  const hasFailed = ground.mishaps.unreported.has(method) || isSanctioned(state, method);
  return hasFailed && !state.working.failure ? { type, method } : undefined;
}

export function failureToEnd({ section: { state }, ground, nowMs }: Desk): Change | undefined {
  const { tsl, failure } = state.working;
  if (!failure || isInstrumentDisconnected(state)) return undefined;
  const method = tsl ? 'failure-ended' : 'normal';
  const isOver = ground.isFailureMended(nowMs) || isSanctioned(state, method);
  return isOver && (tsl || state.blocks.length === 0) ? { type, method } : undefined;
}

/** The register cannot know that signals have failed or been mended, so the engine never calls for this. */
export const sanctionFailure: Habit = (desk) => {
  const method = (failureToBegin(desk) ?? failureToEnd(desk))?.method;
  const isWanted = desk.offered.some(
    ({ command }) => command.type === 'working.sanction' && command.method === method,
  );
  if (!method || !isWanted) return undefined;
  const decidedBy = method === 'signal-failure' ? 'Sr. DOM' : 'Section controller';
  return attempt(desk, { type: 'working.sanction', method }, { decidedBy });
};

export const reconnectInstrument: Habit = (desk) =>
  firstOf(desk.section.state.equipment.disconnections, (notice) =>
    notice.signal === null && desk.ground.isRepaired(notice, desk.nowMs)
      ? attempt(desk, { type: 'instrument.reconnect' }, { noticeBy: 'SSE (Signal)' })
      : undefined,
  );
