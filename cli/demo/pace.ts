/** How long things take. Every other delay of the simulation is a number of `thinkMs`. */
export interface Pace {
  /** What a colleague takes over one step. */
  thinkMs: number;
  /** What a train takes over one minute of its running time. */
  runningMinuteMs: number;
  /** Between new trains at each end of the main line. */
  headwayMs: number;
  /** Until a blocked line or failed equipment is mended unasked. */
  repairMs: number;
}

const MINUTE_MS = 60_000;

export const PACES = {
  /** The hours before the demo began, as a real railway would run them. */
  past: {
    thinkMs: 15_000,
    runningMinuteMs: MINUTE_MS,
    headwayMs: 32 * MINUTE_MS,
    repairMs: 80 * MINUTE_MS,
  },
  live: { thinkMs: 2500, runningMinuteMs: 4000, headwayMs: 3 * MINUTE_MS, repairMs: 5 * MINUTE_MS },
  guided: { thinkMs: 700, runningMinuteMs: 750, headwayMs: Infinity, repairMs: Infinity },
  /** Someone is waiting for the section to be cleared. */
  clearing: { thinkMs: 0, runningMinuteMs: 0, headwayMs: Infinity, repairMs: 0 },
  terminal: { thinkMs: 200, runningMinuteMs: 200, headwayMs: 14_000, repairMs: Infinity },
} satisfies Record<string, Pace>;

/** In thinking times. At the live pace, 8 is 20 s. */
export const PATIENCE = {
  /** Hearing from the crew of a train that has stopped, or seeing it back to the station. */
  crew: 4,
  /** A train is not kept out for ever by a gateman who does not report it. */
  gateReport: 6,
  /** A person who has said no is not asked again at once. */
  rebuff: 8,
  /** A person's rest between one train and the next. */
  rest: 8,
  /** Looking into a danger, a gate's defect or a signal passed at on. */
  inquiry: 12,
  /** What either SM may propose is first left to a person. */
  initiative: 18,
  /** Long enough for an unanswered message's alert to have climbed to the SMs. */
  silence: 26,
} as const;

/** A trouble lasts as long at any speed: it is there for a person to look at. */
export const faster = (pace: Pace, times: number): Pace => ({
  thinkMs: pace.thinkMs / times,
  runningMinuteMs: pace.runningMinuteMs / times,
  headwayMs: pace.headwayMs / times,
  repairMs: pace.repairMs,
});
