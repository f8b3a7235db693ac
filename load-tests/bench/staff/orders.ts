/** What the benchmark tells a load generator to do. */
import type { Routine } from './moves.js';

export interface Posting {
  /**
   * `mixed` has some boards on the SDK, and the rest on thin sockets. `flood` is gatemen on bare
   * sockets, who repeat one report and wait for nothing.
   */
  kind: 'sdk' | 'bare' | 'mixed' | 'flood';
  /** The indexes of this generator's sections: whole boards. */
  sections: number[];
  /** The nodes. With several, the two ends of each section are on different ones. */
  urls: string[];
  secret: string;
  /** Left out, one section in ten has TSL, and the rest only trains. */
  routine?: Routine;
  /** The schedule has a short rest before each stint, for the generator to collect its garbage. */
  rests?: boolean;
}

export interface Schedule {
  /** The indexes of every generator's sections, which take turns. */
  sections: number[];
  rests: boolean;
  startAtMs: number;
  seconds: number;
  /** Commands a second, over all the generators. */
  rate: number;
  /** A command that has not reached everyone this long after the last was due is undelivered. */
  patienceMs: number;
}

export type Order =
  | { do: 'connect'; posting: Posting }
  | { do: 'prepare'; spread: number; patienceMs: number }
  | { do: 'work'; schedule: Schedule }
  | { do: 'rejoin'; times: number };
