/** LR 14: what keeping a log of one's own changes in the other procedures. */
import type { Influence } from '../../engine/influence.js';
import { demand } from '../../methods/demands.js';
import { despatcherOf, masterOf } from '../../network/layout.js';
import { refuse } from '../../refusals/index.js';
import type { DraftEntry, EntryOf } from '../../schemas/entries.js';
import type { State } from '../../schemas/state.js';
import { gateOf, runOf } from '../../state/queries.js';
import { gatesToHold } from '../trains/clearance.js';
import { aloneIn, changeAlone } from './changes.js';
import { isSpoken } from './spoken.js';

function noteAssumed(state: State, entry: DraftEntry): void {
  if (entry.offline?.basis !== 'assumed' || entry.sealed?.pn === undefined) return;
  const matter = entry.type === 'line-clear.grant' ? entry.data.run : entry.id;
  changeAlone(state, { assumed: [...aloneIn(state).assumed, matter] });
}

/** The number that the other end has for a Line Clear is the one that it will quote later. */
function adoptReadBack(state: State, { data, sealed }: EntryOf<'line-clear.confirm'>): void {
  const { grantSeq } = runOf(state, data.run);
  const pn = sealed?.readBack;
  if (pn === undefined || !aloneIn(state).assumed.includes(data.run)) return;
  state.sealed = state.sealed.map((each) => (each.seq === grantSeq ? { ...each, pn } : each));
}

export const aloneInfluence: Influence = {
  bars({ state: { alone, layout }, post, clock }, type) {
    if (!clock) return;
    if (alone && post !== alone.post && !isSpoken(layout, alone.post, post, type)) {
      return refuse('not-spoken', {});
    }
    if (!alone?.contact) return type === 'alone.begin' ? undefined : refuse('log-closed', {});
    return type.startsWith('duty.') ? refuse('only-on-server', {}) : undefined;
  },
  // A Line Clear vouches for the other end's gates. A train that goes without one needs his word.
  amend(terms, { state }) {
    const { alone, layout } = state;
    if (alone?.contact !== 'telephone' || (terms.lineClear !== 'none' && !terms.mission)) return;
    if (despatcherOf(layout, terms.direction) !== alone.post) return;
    const isWanted = gatesToHold(state, terms).some(
      (place) => masterOf(place) !== alone.post && !gateOf(state, place.id).unreachable,
    );
    if (isWanted) demand(terms.authorityChecks, 'far-gates-closed');
  },
  observe(state, entry) {
    if (!state.alone) return;
    noteAssumed(state, entry);
    if (entry.type === 'line-clear.confirm') adoptReadBack(state, entry);
  },
};
