/** Cross-references in the keys that only the forms use. */
import type { Fault } from '../schemas/faults.js';
import type { Network } from '../schemas/network.js';
import type { Line } from '../schemas/primitives.js';
import { isBetween, linesOf, usualDirection } from './layout.js';

const KEYS = ['departures', 'admissions', 'lastStopSignals', 'neutralSections'] as const;

type Section = Network['sections'][number];

interface Item {
  line: Line;
  station?: string;
  stationLine?: string;
  km?: number;
}

function* itemFaults(
  kms: Map<string, number>,
  section: Section,
  key: (typeof KEYS)[number],
  { line, station, km }: Item,
): Generator<[field: string, message: string]> {
  const { from, to } = section;
  const lines = linesOf(section);
  const despatcher = usualDirection(line) === 'up' ? from : to;
  const isOnlyAtDespatcher = key === 'admissions' || key === 'lastStopSignals';
  if (station !== undefined && station !== from && station !== to) {
    yield ['station', `is ${station}, but must be an end of the section, ${from} or ${to}`];
  } else if (!lines.includes(line)) {
    yield ['line', `is ${line}, but must be a line of the section: ${lines.join(' or ')}`];
  } else if (isOnlyAtDespatcher && line !== 'single' && station !== despatcher) {
    yield ['station', `must be ${despatcher}, where wrong-line trains on the ${line} line stop`];
  }
  const [fromKm, toKm] = [from, to].map((end) => kms.get(end));
  if (km === undefined || fromKm === undefined || toKm === undefined) return;
  if (!isBetween(km, fromKm, toKm)) {
    yield ['km', `is ${km}, outside the section (${fromKm} to ${toKm})`];
  }
}

export function* formKeyFaults(network: Network): Generator<Fault> {
  const kms = new Map(network.stations.map(({ code, km }) => [code, km]));
  for (const [i, section] of network.sections.entries()) {
    for (const key of KEYS) {
      const seen = new Set<string>();
      const items: Item[] = section[key] ?? [];
      for (const [j, item] of items.entries()) {
        const path = ['sections', i, key, j];
        for (const [field, message] of itemFaults(kms, section, key, item)) {
          yield { path: [...path, field], message };
        }
        const identity = [item.line, item.station ?? item.km, item.stationLine].join(' ');
        if (seen.has(identity)) yield { path, message: 'repeats one that is listed above' };
        seen.add(identity);
      }
    }
  }
}
