/** The signals that an authority lets a driver pass at on. */
import { SIGNAL_KINDS } from '../../constants.js';
import type { FormFacts } from '../../schemas/form-facts.js';
import type { Signal } from '../../schemas/particulars.js';
import type { Authority, NamedSignal, SignalFacts } from '../../schemas/parts.js';
import { capitalised } from '../../wording.js';
import type { FormSource } from '../gather.js';
import type { Fields } from '../template.js';
import { listOrFalse, listOrNone } from './common.js';

type Listed = Omit<Signal, 'kind'> & Pick<SignalFacts, 'kind'>;

export const kindName = (kind: Listed['kind']): string =>
  kind === 'ibs' ? 'IBS' : capitalised(kind.replace('-', ' '));

export const isDeparture = ({ kind }: Listed): boolean =>
  SIGNAL_KINDS.some((each) => each === kind);

export const faultText = (fault: NamedSignal['fault']): string =>
  fault === 'stuck-off' ? 'stuck at OFF' : 'defective';

const signalRow = ({ kind, number, points, gates }: Listed): Fields => ({
  kind: kindName(kind),
  number,
  points: listOrNone(points),
  gates: listOrNone(gates),
});

/** A row for each kind of signal, as a paper Line Clear ticket has them. */
const rowsByKind = (signals: Listed[], isWhole: boolean): Fields[] =>
  SIGNAL_KINDS.flatMap((kind) => {
    const rows = signals.filter((signal) => signal.kind === kind).map(signalRow);
    return rows.length > 0
      ? rows
      : [{ kind: kindName(kind), applies: isWhole ? false : undefined }];
  });

const union = (one: string[] = [], other: string[] = []): string[] => [
  ...new Set([...one, ...other]),
];

function merged(given: Signal[], defective: NamedSignal[]): Listed[] {
  const joined = given.map((signal): Listed => {
    const same = defective.find(({ number }) => number === signal.number);
    if (!same) return signal;
    const [points, gates] = [union(same.points, signal.points), union(same.gates, signal.gates)];
    return { ...same, points, gates };
  });
  const isNew = ({ number }: Listed): boolean => given.every((each) => each.number !== number);
  return [...joined, ...defective.filter(isNew)];
}

/** Sound automatic signals govern a right-line train, whatever its station line has on it. */
const runsOnSignals = (facts: FormFacts, { wrongLine, mission }: Authority): boolean =>
  facts.automaticSignals === 'sound' && !wrongLine && !mission;

/** Appendix E, Part II(I)(6): the one signal that such a train passes in TSL. */
const lastStopNumber = (facts: FormFacts, known: Listed[]): string | undefined =>
  known.find(({ kind }) => kind === 'advanced-starter')?.number ?? facts.lastStopSignal;

/** `given` is what the network file or the SM gave for the way out of the station. */
export function signalFields(
  { entry, facts }: FormSource,
  authority: Authority,
  given: Signal[] | undefined,
): Fields {
  const named = authority.signals ?? [];
  const isLeaving = entry.type === 'authority.issue' || entry.type.startsWith('interruption.');
  const here = isLeaving ? named.filter(isDeparture) : named;
  const ahead = named.filter((signal) => !here.includes(signal));
  const onSignals = runsOnSignals(facts, authority);
  const wayOut = onSignals || !isLeaving ? [] : given;
  const passed = merged(wayOut ?? [], here);
  const isWhole = wayOut !== undefined || (here.length > 0 && facts.failureCause === null);
  const rows = passed.map(signalRow);
  return {
    // Where nobody gave the way out, a row is left for the SM's pen.
    signals: wayOut ? rows : rows.length > 0 ? [...rows, {}] : undefined,
    signalsByKind: rowsByKind(passed, isWhole),
    signalNumberRows: [{ departure: listOrFalse(passed.map(({ number }) => number)) }],
    signalsFailed: facts.automaticSignals === 'failed',
    onSignals,
    passesGoverning: !onSignals && !authority.wrongLine,
    lastStopSignal: lastStopNumber(facts, [...(given ?? []), ...here]),
    defectiveSignals: here.map(signalRow),
    defectiveNumbers: listOrFalse(here.map(({ number }) => number)),
    receiving: here.some((signal) => !isDeparture(signal)),
    approachSignals: ahead.map((signal) => ({
      ...signalRow(signal),
      fault: capitalised(faultText(signal.fault)),
    })),
    approachNumbers: listOrFalse(ahead.map(({ number }) => number)),
    approachLine: ahead.find(({ stationLine }) => stationLine !== null)?.stationLine ?? undefined,
    stuckOff: ahead.some(({ fault }) => fault === 'stuck-off'),
  };
}

/** The one signal that an entry is about. */
export const aboutFields = (about: SignalFacts): Fields => ({
  signal: about.number,
  signalKind: kindName(about.kind),
  approach: !isDeparture(about),
  signalPoints: listOrFalse(about.points),
  signalGates: listOrFalse(about.gates),
});
