/** Cross-references in a section's signals. */
import type { Fault } from '../schemas/faults.js';
import type { Network, SignalLayout } from '../schemas/network.js';
import { isBetween } from './layout.js';

type Section = Network['sections'][number];

function* faultsOf(
  kms: Map<string, number>,
  { from, to, system, gates }: Section,
  signal: SignalLayout,
  above: SignalLayout[],
): Generator<[field: string, message: string]> {
  const { id, station, kind, km } = signal;
  if (above.some((other) => other.id === id)) {
    yield ['id', `repeats ${id}. Give each its own id, and put what is painted on it in "number"`];
  }
  if (station !== from && station !== to) {
    yield ['station', `is ${station}, but must be an end of the section, ${from} or ${to}`];
  }
  for (const gate of signal.gates ?? []) {
    if (gates.some((each) => each.id === gate)) continue;
    yield ['gates', `names ${gate}, which is not the id of a gate in this section`];
  }
  if (kind !== 'ibs') return;
  if (system !== 'absolute') yield ['kind', 'is ibs, which only the absolute system has'];
  if (above.some((other) => other.kind === kind && other.station === station)) {
    yield ['kind', `is ibs, but trains from ${station} already have one`];
  }
  const [fromKm, toKm] = [from, to].map((end) => kms.get(end));
  if (km === undefined) yield ['km', 'is missing, and an ibs needs it'];
  else if (fromKm !== undefined && toKm !== undefined && !isBetween(km, fromKm, toKm)) {
    yield ['km', `is ${km}, outside the section (${fromKm} to ${toKm})`];
  }
}

export function* signalFaults(network: Network): Generator<Fault> {
  const kms = new Map(network.stations.map(({ code, km }) => [code, km]));
  for (const [i, section] of network.sections.entries()) {
    const { signals = [] } = section;
    for (const [j, signal] of signals.entries()) {
      for (const [field, message] of faultsOf(kms, section, signal, signals.slice(0, j))) {
        yield { path: ['sections', i, 'signals', j, field], message };
      }
    }
  }
}
