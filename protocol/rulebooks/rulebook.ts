import type { Check } from '../constants.js';
import type { Layout } from '../schemas/network.js';
import type { Direction } from '../schemas/primitives.js';

/** How trains run when no communication is left. */
export interface Interruption {
  speedKmph: number;
  poorViewKmph: number;
  intervalMinutes: number;
}

/** For one that comes back to the station that it left, and one that goes through. */
interface WorksForms {
  back: string;
  through: string;
}

/** The figures and form numbers that differ between railways. */
export interface Rulebook {
  id: string;
  speedsKmph: {
    firstTrain: number;
    reopenedLine: number;
    admission: number;
    /** Every wrong-line train in automatic TSL. Null where only the first is restricted. */
    automaticWrongLine: number | null;
    signalFailureFirstTrain: number;
    signalFailurePoorView: number;
    facingPoints: number;
    /** In the automatic system, from a last stop signal at on to the next signal. */
    lastStopSignal: number;
    ibsAtOn: number;
    ibsPoorView: number;
    /** Relief, works and block tickets. */
    relief: number;
    reliefPoorView: number;
  };
  /** How long a driver waits at an intermediate block signal whose telephone is dead. */
  ibsWaitMinutes: number;
  noCommunication: Record<'automatic' | 'absolute' | 'singleLine', Interruption>;
  /** Whether trains that follow on a single line also wait out the running time, if that is longer. */
  followsAfterRunningTime: boolean;
  automaticTsl: {
    rule: string;
    /** Its own numbers for the paragraphs of SR 9.12.3, if they differ. */
    paragraphs?: Readonly<Record<number, number>>;
    /** Whether the ticket and the caution order are forms of their own. */
    separatePapers: boolean;
  };
  signalFailure: { rule: string; grantChecks: readonly Check[] };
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
    signalFailure: string;
    advanceAuthority: string;
    passSignal: string;
    restartMemo: string;
    failureRegister: string;
    disconnection: string;
    ibsTelephone: string;
    relief: Record<Layout['system'], string>;
    dividedTrain: string;
    blockTicket: string;
    pilotInMemo: string;
    works: Record<'tower-car' | 'track-machine' | 'material-train', WorksForms>;
    /** With no communication: the authority on a double line. */
    interruption: Record<Layout['system'], string>;
    /** What goes with every such authority, and with the next three, in the automatic system. */
    interruptionPapers: readonly string[];
    opening: string;
    conditionalTicket: Record<Direction, string>;
    carriedEnquiry: string;
    carriedReply: string;
    restoration: string;
  };
}
