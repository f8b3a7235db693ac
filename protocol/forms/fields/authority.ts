/** The fields of a driver's authority, to leave a station or to enter one. */
import { SIGNAL_KINDS } from '../../constants.js';
import type { EntryOf } from '../../schemas/entries.js';
import type { Signal } from '../../schemas/particulars.js';
import type { Authority } from '../../schemas/parts.js';
import { capitalised, listed } from '../../wording.js';
import type { FormSource } from '../gather.js';
import type { Fields } from '../template.js';
import { endsOf, listOrNone, obstructionsText, spelt } from './common.js';

const kindName = (kind: Signal['kind']): string =>
  kind === 'ibs' ? 'IBS' : capitalised(kind.replace('-', ' '));

const signalRow = ({ kind, number, points, gates }: Signal): Fields => ({
  kind: kindName(kind),
  number,
  points: listOrNone(points),
  gates: listOrNone(gates),
});

/** A row for each kind of signal, as a paper Line Clear ticket has them. */
const rowsByKind = (signals: Signal[] | undefined): Fields[] =>
  SIGNAL_KINDS.flatMap((kind) => {
    const rows = signals?.filter((signal) => signal.kind === kind).map(signalRow);
    return rows?.length ? rows : [{ kind: kindName(kind), applies: signals && false }];
  });

const termsFields = (
  { issuedBy, wrongLine, speedKmph }: Authority,
  stationLine?: string,
): Fields => ({
  master: issuedBy,
  wrongLine,
  limited: speedKmph !== null,
  speedKmph: speedKmph ?? undefined,
  stationLine,
  stationLineWords: spelt(stationLine),
});

export function departureFields(source: FormSource, entry: EntryOf<'authority.issue'>): Fields {
  const { facts } = source;
  const { authority, particulars = {} } = entry.data;
  const { signals, neutralSectionsKm, cautions } = particulars;
  const [here, there] = endsOf(facts, entry);
  const along = (km: number): number => Math.abs(km - here.km);
  const gates = facts.gates.toSorted((one, other) => along(one.km) - along(other.km));
  const first = authority.cautions.find(({ kind }) => kind === 'first-train');
  const orders = authority.cautions.filter((each) => each !== first && each.kind !== 'local');
  const pn = entry.sealed?.lineClearPn;

  const orderRows = orders.map(({ gate, speedKmph, text }): Fields => {
    const gateKm = gates.find(({ id }) => id === gate)?.km;
    return {
      fromKm: gateKm ?? here.km,
      toKm: gateKm ?? there.km,
      speedKmph: speedKmph ?? '–',
      cause: text,
    };
  });
  const localRows = (cautions ?? []).map(
    ({ fromKm, toKm = fromKm, speedKmph = '–', cause }): Fields => ({
      fromKm,
      toKm,
      speedKmph,
      cause,
    }),
  );
  const rows = [...orderRows, ...localRows].map((row, i) => ({
    ...row,
    item: i + 1,
    from: here.code,
    to: there.code,
  }));
  return {
    ...termsFields(authority, particulars.stationLine),
    ticket: authority.lineClearTicket,
    pn,
    pnWords: spelt(pn),
    byInstrument: !authority.lineClearTicket,
    failureCause: facts.failureCause ?? undefined,
    firstTrain: first !== undefined,
    ...(first?.speedKmph && { firstTrainKmph: first.speedKmph }),
    obstructions: obstructionsText(authority.obstructions),
    obstructed: authority.obstructions.length > 0,
    signals: signals?.map(signalRow),
    signalsByKind: rowsByKind(signals),
    stopSignal: particulars.stopSignal,
    stopSignalKm: particulars.stopSignalKm,
    sectionGates:
      gates.length > 0 && listed(gates.map(({ number, km }) => `No. ${number} at km ${km}`)),
    neutralSections:
      neutralSectionsKm && neutralSectionsKm.length > 0 && listed(neutralSectionsKm.map(String)),
    cautions: rows.length > 0 || cautions ? rows : undefined,
    cautionCount: rows.length > 0 && rows.length,
  };
}

export function admissionFields({ data }: EntryOf<'train.admit'>): Fields {
  const { stationLine, stopSignal, shuntSignal, signalNumbers, gates, obstructed } =
    data.particulars ?? {};
  return {
    ...termsFields(data.authority, stationLine),
    stopSignal,
    shuntSignal: shuntSignal ?? false,
    routeGates: gates && gates.length > 0 && listed(gates),
    signalNumbers: signalNumbers && signalNumbers.length > 0 && listed(signalNumbers),
    signalWords: signalNumbers && listed(signalNumbers.map((number) => spelt(number) ?? '')),
    obstructed,
  };
}
