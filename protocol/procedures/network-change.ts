/** The network file no longer says what the register says of its section. */
import { draftEntry } from '../engine/entry.js';
import { gatemanOf } from '../network/layout.js';
import { canonicalJson } from '../register/canonical.js';
import type { DraftEntry } from '../schemas/entries.js';
import type { Layout } from '../schemas/network.js';
import type { State } from '../schemas/state.js';
import { isSameTrack } from '../state/initial.js';
import { isNormal } from '../state/queries.js';
import { INFLUENCES } from './influences.js';
import { systemOrigin, type Occasion } from './divergence.js';

function strandedAtGates({ layout: before, gates, messages }: State, layout: Layout): string[] {
  const stationOf = ({ gates }: Layout, id: string): string | undefined =>
    gates.find((gate) => gate.id === id)?.station;
  return gates
    .filter(({ id }) => stationOf(before, id) !== stationOf(layout, id))
    .filter(
      ({ id, holds }) =>
        holds.length > 0 || messages.some(({ data }) => 'gate' in data && data.gate === id),
    )
    .map(({ id }) => `a hold or a message at ${gatemanOf(id)}`);
}

function strandedOnTrack(state: State, layout?: Layout): string[] {
  if (layout && isSameTrack(state.layout, layout)) return strandedAtGates(state, layout);
  return [
    ...state.trains.map(({ train }) => `open train ${train}`),
    ...state.blocks.map(({ line, km }) => `a block on the ${line} line at km ${km}`),
    ...state.gates.filter(({ holds }) => holds.length > 0).map(({ id }) => `a hold at gate ${id}`),
    ...(state.messages.length > 0 ? ['a waiting message'] : []),
    ...(state.danger ? ['a danger'] : []),
    ...(isNormal(state) ? [] : ['an abnormal working']),
  ];
}

/** What would be left hanging if the section took this layout or, given none, were removed. */
export const strandedBy = (state: State, layout?: Layout): string[] => [
  ...strandedOnTrack(state, layout),
  ...INFLUENCES.flatMap((influence) => influence.strands?.(state, layout) ?? []),
];

/** The entry that records the new layout, if it differs. Ask `strandedBy` first. */
export function decideNetworkChange(
  state: State,
  layout: Layout,
  occasion: Occasion,
): DraftEntry | undefined {
  if (canonicalJson(state.layout) === canonicalJson(layout)) return undefined;
  const origin = systemOrigin(occasion, layout);
  return draftEntry(state, origin, 'network.changed', {
    data: {},
    layout,
    text: `The network file has changed the description of this section. Its rulebook is ${origin.rulebook}.`,
  });
}
