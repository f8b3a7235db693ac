/** The sections on which the runs are played. */
import { directoryOf, equippedNetwork, givenStretch, Section } from '../support/section.js';

export const RULEBOOKS = ['scr-2024', 'sr-2024', 'appendix-e'];

/** X-Y, with signals both ways and axle counters. In the absolute system it has an IBS each way. */
export function equippedSection(rulebook, lines, system) {
  const network = { ...equippedNetwork(), rulebook };
  const section = network.sections.find(({ id }) => id === 'X-Y');
  const signals = [
    ...section.signals,
    { id: 'X-2', station: 'X', kind: 'home' },
    { id: 'Y-9', station: 'Y', kind: 'ibs', km: 18.2, gates: ['G2'] },
  ].filter(({ kind }) => kind !== 'ibs' || system === 'absolute');
  Object.assign(section, { lines, system, signals, axleCounters: true });
  return new Section('X-Y', directoryOf(network));
}

/** A-D and its three sections, by id. */
export function threeSections(rulebook, system) {
  const network = { ...equippedNetwork(), rulebook };
  for (const section of network.sections.slice(-3)) section.system = system;
  return givenStretch(network);
}
