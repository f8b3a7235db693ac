/** All that leaves the server passes through here. A view lists what it includes. */
import { roleOf } from '../network/layout.js';
import type { Entry } from '../schemas/entries.js';
import type { Post } from '../schemas/primitives.js';
import type { State } from '../schemas/state.js';

/** LR 5. The viewer must already be known to be a member of the section. */
export const maySeeSealed = ({ parties }: { parties?: readonly Post[] }, viewer: Post): boolean =>
  parties !== undefined && (roleOf(viewer) === 'inspector' || parties.includes(viewer));

export function entryFor(entry: Entry, viewer: Post): Entry {
  const { layout, formFacts, parties, commitment, sealed } = entry;
  const view = {
    format: entry.format,
    section: entry.section,
    seq: entry.seq,
    id: entry.id,
    at: entry.at,
    sentAt: entry.sentAt,
    type: entry.type,
    by: entry.by,
    rulebook: entry.rulebook,
    red: entry.red,
    checks: entry.checks,
    text: entry.text,
    data: entry.data,
    prev: entry.prev,
    hash: entry.hash,
  } as Entry;
  if (layout) view.layout = layout;
  if (formFacts) view.formFacts = formFacts;
  if (parties) {
    view.parties = parties;
    view.commitment = commitment;
  }
  if (maySeeSealed(entry, viewer)) view.sealed = sealed;
  return view;
}

export const stateFor = (state: State, viewer: Post): State => ({
  format: state.format,
  seq: state.seq,
  layout: state.layout,
  duty: state.duty,
  working: state.working,
  lines: state.lines,
  blocks: state.blocks,
  trains: state.trains,
  gates: state.gates,
  messages: state.messages,
  standing: state.standing,
  equipment: state.equipment,
  calls: state.calls,
  alone: state.alone,
  offline: state.offline,
  episodes: state.episodes,
  danger: state.danger,
  lastMovement: state.lastMovement,
  lastArrival: state.lastArrival,
  failedReadBacks: state.failedReadBacks,
  losses: state.losses,
  serials: state.serials,
  unprinted: state.unprinted,
  lastPnSeqs: state.lastPnSeqs,
  sealed: state.sealed.filter((sealed) => maySeeSealed(sealed, viewer)),
});
