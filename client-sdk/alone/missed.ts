/** A closed log takes no entry, so one that is opened again lacks the warnings given meanwhile. */
import {
  gatemanOf,
  masterOf,
  neverExpires,
  type Command,
  type CommandBody,
  type Post,
  type State,
} from '../../protocol/index.js';
import { newId } from '../section.js';
import type { OwnLog } from './own-log.js';

const reason = 'Shown in the register.';

/** What stands in the register, and came after the log last searched it. */
function warningsIn({ danger, blocks, gates, equipment }: State, log: OwnLog): CommandBody[] {
  const isNew = ({ seq }: { seq: number }): boolean => seq > log.kept.relayedSeq;
  const known = [log.kept.base.state, log.state];
  const cause = danger?.causes.findLast(isNew);
  return [
    ...(cause && !log.state.danger
      ? [{ type: 'danger.raise', reason: cause.reason } as const]
      : []),
    ...blocks
      .filter(isNew)
      .filter(({ line, km }) => !log.state.blocks.some((own) => own.line === line && own.km === km))
      .map(
        ({ line, km, toKm, cause }) =>
          ({ type: 'line.block', line, km, toKm: toKm ?? undefined, cause }) as const,
      ),
    ...equipment.defects
      .filter(isNew)
      .map(({ signal, fault }) => ({ type: 'signal.defective', signal, fault, reason }) as const),
    ...equipment.axleCounters
      .filter((line) => !known.some((state) => state.equipment.axleCounters.includes(line)))
      .map((line) => ({ type: 'axle-counter.failed', line, reason }) as const),
    ...gates
      .filter(
        ({ defective }, index) =>
          defective && !known.some((state) => state.gates[index]?.defective),
      )
      .map(({ id }) => ({ type: 'gate.defective', gate: id, reason }) as const),
  ];
}

/** A defect is reported only by whoever has charge of the gate or the signal. */
function reporterOf({ layout }: State, body: CommandBody): Post | undefined {
  if (body.type === 'gate.defective') return gatemanOf(body.gate);
  if (body.type !== 'signal.defective') return undefined;
  const signal = layout.signals?.find(({ id }) => id === body.signal);
  return signal && masterOf(signal);
}

/** It needs no link: `confirmed` is what the screen last showed, and `pending` is yet to be answered. */
export async function heedMissed(
  log: OwnLog,
  confirmed: State,
  pending: readonly Command[],
): Promise<void> {
  const envelope = { section: log.id, sentAt: new Date(log.clock.nowMs).toISOString() };
  for (const body of warningsIn(confirmed, log)) {
    await log.give(
      { ...body, ...envelope, id: newId() },
      { post: reporterOf(confirmed, body), basis: 'relayed' },
    );
  }
  for (const command of pending.filter(({ type }) => neverExpires(type))) {
    if (log.kept.entries.some(({ id }) => id === command.id)) continue;
    await log.give(command, { basis: 'assumed' });
  }
}
