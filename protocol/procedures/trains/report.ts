/** A report of a train may say that it happened earlier. The register then shows both times. */
import type { Moment, Turn } from '../../engine/rule.js';
import { registerTime } from '../../wording.js';

export interface Timing {
  occurredAt: string;
  /** Reads on from a verb: "left", "at 14:05 (entered 14:09)". */
  when: string;
}

export function timing({ state }: Turn, report: { occurredAt?: string }, { at }: Moment): Timing {
  const occurredAt = report.occurredAt ? new Date(report.occurredAt).toISOString() : at;
  const time = registerTime(occurredAt, state.layout);
  const entered = occurredAt === at ? '' : ` (entered ${registerTime(at, state.layout)})`;
  return { occurredAt, when: `at ${time}${entered}` };
}
