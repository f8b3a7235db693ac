/** Which particulars the next authority has a place for, so that an SM is asked for no others. */
import type { Setting } from '../engine/rule.js';
import type { Terms } from '../methods/method.js';
import { termsFor } from '../methods/terms.js';
import { directionFrom, opposite } from '../network/layout.js';
import { rulebookOf } from '../rulebooks/index.js';
import type { AdmissionParticulars, DepartureParticulars } from '../schemas/particulars.js';
import type { Post } from '../schemas/primitives.js';
import type { State } from '../schemas/state.js';
import { isInterrupted, openTrain } from '../state/queries.js';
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

function onDeparture({ state, rulebook }: Setting, terms: Terms, hasChoice: boolean): Particular[] {
  const { layout, working } = state;
  if (terms.mission) return ['stationLine', 'signals'];
  if (isInterrupted(state)) {
    return terms.wrongLine ? ['stationLine', 'stopSignal', 'signals'] : ['stationLine', 'signals'];
  }
  const isAutomatic = layout.system === 'automatic';
  // Annexure B has no place for a neutral section or a km.
  const hasTslPlaces =
    working.tsl !== null && !(isAutomatic && rulebook.automaticTsl.separatePapers);
  if (terms.wrongLine) {
    const places: Particular[] = hasTslPlaces ? ['stopSignalKm', 'neutralSectionsKm'] : [];
    return ['stationLine', 'stopSignal', ...places, 'signals'];
  }
  const signalsFailed = isAutomatic && working.failure !== null;
  const passes = signalsFailed || passesSignals(state, terms);
  const signals: Particular[] = passes ? ['signals'] : [];
  if (hasTslPlaces) return ['stationLine', 'neutralSectionsKm', ...signals];
  const namesLine = signalsFailed || terms.papers.includes(rulebook.forms.passSignal);
  return namesLine || (passes && hasChoice) ? ['stationLine', ...signals] : signals;
}

/** `train` matters for relief and works, whose line and form are their own. */
export function particularsWanted(
  state: State,
  post: Post,
  type: 'authority.issue' | 'train.admit' | 'train.pilot-in',
  stationLine?: string,
  train?: string,
): Wanted {
  const { layout } = state;
  const setting = { state, rulebook: rulebookOf(layout) };
  const outward = directionFrom(layout, post);
  const admits = type !== 'authority.issue';
  const direction = type === 'train.admit' ? opposite(outward) : outward;
  const open = train === undefined ? undefined : openTrain(state, train, direction);
  const terms = termsFor(setting, direction, open);
  const way = admits
    ? { direction: opposite(outward), line: open?.line ?? terms.line, wrongLine: true }
    : terms;
  const routes: { station: string; line: Terms['line']; stationLine: string }[] | undefined = admits
    ? layout.admissions
    : layout.departures;
  const stationLines = atMouth(routes, post, way).map((route) => route.stationLine);
  const own: Particular[] = admits
    ? ADMISSION
    : [...onDeparture(setting, terms, stationLines.length > 0), 'cautions'];
  return {
    fields: layout.railway === undefined ? [...own, 'railway'] : own,
    given: admits
      ? admissionParticulars(layout, way, { stationLine })
      : departureParticulars(state, terms, { stationLine }),
    stationLines,
  };
}
