/** Joins what the SM typed to what the network file gives. What he typed wins. */
import type { Terms } from '../methods/method.js';
import { despatcherOf, placeOf, receiverOf } from '../network/layout.js';
import type { Layout } from '../schemas/network.js';
import type { AdmissionParticulars, DepartureParticulars } from '../schemas/particulars.js';
import type { Run } from '../schemas/parts.js';
import type { Line, Post } from '../schemas/primitives.js';
import type { State } from '../schemas/state.js';

type Way = Pick<Run, 'direction' | 'line' | 'wrongLine'>;

export const atMouth = <Item extends { station: string; line: Line }>(
  items: Item[] | undefined,
  master: Post,
  { line }: Way,
): Item[] => items?.filter((item) => item.station === placeOf(master) && item.line === line) ?? [];

/** The signals and points of one station line say nothing of another's. */
const chosen = <Route extends { stationLine: string }>(
  routes: Route[],
  typed: string | undefined,
): Route | undefined => routes.find(({ stationLine }) => (typed ?? stationLine) === stationLine);

const known = <Fields extends object>(fields: Fields): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;

/** A ticket for a signal further on is no reason to pass the station's own, which can be taken off. */
const startsOnSignals = (state: State, terms: Terms): boolean =>
  terms.signals.length > 0 &&
  !terms.signals.some(({ lastStop }) => lastStop) &&
  !state.working.failure?.lines.includes(terms.line) &&
  !state.equipment.axleCounters.includes(terms.line);

export function departureParticulars(
  state: State,
  way: Terms,
  typed: DepartureParticulars = {},
): DepartureParticulars {
  const { layout } = state;
  const routes = atMouth(layout.departures, despatcherOf(layout, way.direction), way);
  const route = chosen(routes, typed.stationLine);
  const [stop] = way.wrongLine
    ? atMouth(layout.lastStopSignals, receiverOf(layout, way.direction), way)
    : [];
  const neutral = layout.neutralSections?.filter(({ line }) => line === way.line);
  const listed = {
    stationLine: route?.stationLine,
    signals: startsOnSignals(state, way) ? [] : route?.signals,
    stopSignal: stop?.number,
    stopSignalKm: stop?.km,
    neutralSectionsKm: neutral?.map(({ km }) => km),
  };
  return { ...known(listed), ...known(typed) };
}

/** In the automatic system a right-line train starts on signals, even with a ticket. */
export const passesSignals = ({ layout }: State, { wrongLine, lineClearTicket }: Terms): boolean =>
  wrongLine || (lineClearTicket && layout.system === 'absolute');

/** A form says that its points are padlocked, so points that nobody has vouched for are left blank. */
export const withoutPoints = ({ signals, ...rest }: DepartureParticulars): DepartureParticulars =>
  known({
    ...rest,
    signals: signals?.map((signal) =>
      signal.points?.length ? known({ ...signal, points: undefined }) : signal,
    ),
  });

export function admissionParticulars(
  layout: Layout,
  way: Way,
  typed: AdmissionParticulars = {},
): AdmissionParticulars {
  const master = receiverOf(layout, way.direction);
  const route = chosen(atMouth(layout.admissions, master, way), typed.stationLine);
  const listed = {
    stationLine: route?.stationLine,
    signalNumbers: route?.signalNumbers,
    gates: route?.gates,
    shuntSignal: route?.shuntSignal,
    stopSignal: atMouth(layout.lastStopSignals, master, way)[0]?.number,
  };
  return { ...known(listed), ...known(typed) };
}
