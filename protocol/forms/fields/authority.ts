/** The fields of a driver's authority, to leave a station, to pass a signal or to come in. */
import type { EntryData } from '../../schemas/entries.js';
import type { DepartureParticulars } from '../../schemas/particulars.js';
import type { Authority, SignalFacts } from '../../schemas/parts.js';
import { listed } from '../../wording.js';
import type { FormSource } from '../gather.js';
import { otherWith, type Packet } from '../packet.js';
import type { Fields } from '../template.js';
import { cautionFields } from './cautions.js';
import { endsOf, listOrFalse, obstructionsText, spelt } from './common.js';
import { missionFields } from './relief.js';
import { aboutFields, signalFields } from './signals.js';
import { limitFields } from './speeds.js';
import { ticketFields } from './ticket.js';

interface Authorised {
  authority: Authority;
  particulars?: DepartureParticulars;
  about?: SignalFacts;
  kind?: string | null;
}

const termsFields = (authority: Authority, stationLine?: string): Fields => ({
  ...limitFields(authority),
  master: authority.issuedBy,
  wrongLine: authority.wrongLine,
  stationLine,
  stationLineWords: spelt(stationLine),
});

/** The station line that a defective signal at this station serves, if it serves only one. */
const lineServed = ({ signals }: Authority, station: string): string | undefined =>
  signals?.find((each) => each.station === station && each.stationLine)?.stationLine ?? undefined;

export function authorityFields(source: FormSource, data: Authorised, packet: Packet): Fields {
  const { entry, facts } = source;
  const { authority, particulars = {}, about } = data;
  const [here] = endsOf(facts, entry);
  const along = (km: number): number => Math.abs(km - here.km);
  const gates = facts.gates.toSorted((one, other) => along(one.km) - along(other.km));
  return {
    ...termsFields(authority, particulars.stationLine ?? lineServed(authority, here.code)),
    ...ticketFields(source, authority),
    ...cautionFields(facts, authority, particulars.cautions, packet),
    ...signalFields(source, authority, particulars.signals),
    ...missionFields(source, authority),
    ...(about && aboutFields(about)),
    description: data.kind ?? undefined,
    papers: listOrFalse(packet.others.map(({ name }) => name)),
    failureForm: otherWith(packet, 'signal-failure') || undefined,
    obstructions: obstructionsText(authority.obstructions),
    obstructed: authority.obstructions.length > 0,
    stopSignal: particulars.stopSignal,
    stopSignalKm: particulars.stopSignalKm,
    sectionGates: listOrFalse(gates.map(({ number, km }) => `No. ${number} at km ${km}`)),
    neutralSections: listOrFalse(particulars.neutralSectionsKm?.map(String)),
  };
}

export function admissionFields({ entry }: FormSource, data: EntryData<'train.admit'>): Fields {
  const { stationLine, stopSignal, shuntSignal, signalNumbers, gates, obstructed } =
    data.particulars ?? {};
  return {
    ...termsFields(data.authority, stationLine),
    stopSignal,
    shuntSignal: shuntSignal ?? false,
    routeGates: listOrFalse(gates),
    signalNumbers: listOrFalse(signalNumbers),
    signalWords: signalNumbers && listed(signalNumbers.map((number) => spelt(number) ?? '')),
    obstructed,
    // A train that was only sighted had no Line Clear to vouch for its reception line.
    lineUnvouched: entry.offline !== undefined && obstructed === undefined,
  };
}
