/** The checker. It shares no code with the server, the protocol or the SDK. */
import { opposed } from './authorities.js';
import { chain } from './chain.js';
import { doubled, invented, lost, refusedYetCommitted, unsettled } from './commands.js';
import { erasures, only, type Evidence } from './evidence.js';
import { order } from './order.js';
import { falseAlarm, seenLosses, unstopped } from './stops.js';

const CHECKS = {
  chain,
  lost,
  doubled,
  invented,
  order,
  unsettled,
  'refused-yet-committed': refusedYetCommitted,
  opposed,
  unstopped,
  'false-alarm': falseAlarm,
};

/** One check's findings in one section. */
export interface Violation {
  check: string;
  section: string;
  count: number;
  first: string;
}

export function violationsIn(section: string, evidence: Evidence): Violation[] {
  return Object.entries(CHECKS).flatMap(([check, find]) => {
    const found = [...find(evidence)];
    return found[0] === undefined ? [] : { check, section, count: found.length, first: found[0] };
  });
}

/** How much the checks had to look at. */
export const extentOf = (evidence: Evidence): Extent => ({
  entries: evidence.journal.length,
  sightings: only(evidence, 'saw').length,
  trains: evidence.journal.filter(({ type }) => type === 'train.arrive').length,
  refusals: evidence.journal.filter(({ type }) => type === 'refused').length,
  expired: only(evidence, 'answered').filter(({ code }) => code === 'EXPIRED').length,
  erased: erasures(evidence).flat().length,
  seenLosses: seenLosses(evidence).length,
});

export type Extent = Record<
  'entries' | 'sightings' | 'trains' | 'refusals' | 'expired' | 'erased' | 'seenLosses',
  number
>;
