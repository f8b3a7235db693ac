/** A report of a train may say that it happened earlier. The register then shows both times. */
import type { Moment, Turn } from '../../engine/rule.js';
import { inUtc, registerDate, registerTime } from '../../wording.js';

export interface Timing {
  occurredAt: string;
  /** Reads on from a verb: "left", "at 14:05 (entered 14:09)". */
  when: string;
}

export function timing({ state }: Turn, report: { occurredAt?: string }, { at }: Moment): Timing {
  const occurredAt = report.occurredAt ? inUtc(report.occurredAt) : at;
  const time = registerTime(occurredAt, state.layout);
  if (occurredAt === at) return { occurredAt, when: `at ${time}` };
  const date = registerDate(occurredAt, state.layout);
  const day = date === registerDate(at, state.layout) ? '' : ` on ${date}`;
  return { occurredAt, when: `at ${time}${day} (entered ${registerTime(at, state.layout)})` };
}
