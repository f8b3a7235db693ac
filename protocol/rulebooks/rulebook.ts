import type { Layout } from '../schemas/network.js';
import type { Direction } from '../schemas/primitives.js';

/** The figures and form numbers that differ between railways. */
export interface Rulebook {
  id: string;
  speedsKmph: { firstTrain: number; reopenedLine: number; admission: number };
  /** How many earlier PNs an enquiry quotes. */
  identityPns: { paper: number; other: number };
  readBackTries: number;
  overdueMinutes: { passenger: number; goods: number };
  forms: {
    /** The wording in which new forms are made: see `forms/editions.ts`. */
    edition: string;
    enquiry: string;
    reply: string;
    ticket: Record<Direction, string>;
    tsl: Record<Layout['system'], string>;
    admission: string;
    cautionOrder: string;
    nilCautionOrder: string;
    memo: string;
  };
}
