/** Which particulars the next authority has a place for, so that an SM is asked for no others. */
import type { Terms } from '../methods/method.js';
import { termsFor } from '../methods/terms.js';
import { directionFrom, opposite } from '../network/layout.js';
import { rulebookOf } from '../rulebooks/index.js';
import type { AdmissionParticulars, DepartureParticulars } from '../schemas/particulars.js';
import type { Post } from '../schemas/primitives.js';
import type { State } from '../schemas/state.js';
import {
  admissionParticulars,
  atMouth,
  departureParticulars,
  passesSignals,
} from './particulars.js';

export type Particulars = DepartureParticulars & AdmissionParticulars;
export type Particular = keyof Particulars;

export interface Wanted {
  fields: Particular[];
  /** What the network file gives, for the station line that was named or else the usual one. */
  given: Particulars;
  /** The station lines that the file knows. */
  stationLines: string[];
}

const ADMISSION: Particular[] = [
  'stationLine',
  'stopSignal',
  'signalNumbers',
  'gates',
  'shuntSignal',
  'obstructed',
];

function onDeparture(state: State, terms: Terms, hasChoice: boolean): Particular[] {
  if (terms.wrongLine) {
    return ['stationLine', 'stopSignal', 'stopSignalKm', 'neutralSectionsKm', 'signals'];
  }
  const passes = passesSignals(state, terms);
  const signals: Particular[] = passes ? ['signals'] : [];
  if (state.working.tsl) return ['stationLine', 'neutralSectionsKm', ...signals];
  return passes && hasChoice ? ['stationLine', ...signals] : signals;
}

export function particularsWanted(
  state: State,
  post: Post,
  type: 'authority.issue' | 'train.admit',
  stationLine?: string,
): Wanted {
  const { layout } = state;
  const outward = directionFrom(layout, post);
  const admits = type === 'train.admit';
  const terms = termsFor(
    { state, rulebook: rulebookOf(layout) },
    admits ? opposite(outward) : outward,
  );
  const routes: { station: string; line: Terms['line']; stationLine: string }[] | undefined = admits
    ? layout.admissions
    : layout.departures;
  const stationLines = atMouth(routes, post, terms).map((route) => route.stationLine);
  const own: Particular[] = admits
    ? ADMISSION
    : [...onDeparture(state, terms, stationLines.length > 0), 'cautions'];
  return {
    fields: layout.railway === undefined ? [...own, 'railway'] : own,
    given: (admits ? admissionParticulars : departureParticulars)(layout, terms, { stationLine }),
    stationLines,
  };
}
