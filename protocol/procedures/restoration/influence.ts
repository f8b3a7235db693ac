/** Appendix E, Part I(II)(13): until restoration, a section takes facts and gives no permission. */
import { neverExpires } from '../../constants.js';
import type { Influence } from '../../engine/influence.js';
import { mastersOf } from '../../network/layout.js';
import { refuse } from '../../refusals/index.js';
import { isSameTrack } from '../../state/initial.js';
import { awaitsRestoration, isHeard, isInterrupted } from '../../state/queries.js';
import { noteMovementIn } from './movements.js';
import { needsNoPermission } from './permissions.js';
import { unsettle } from './unsettled.js';

const SETTLING = /^(restoration\.propose|train\.return|danger\.clear)$/;

export const restorationInfluence: Influence = {
  bars({ state }, type, about) {
    if (!awaitsRestoration(state) || isInterrupted(state) || neverExpires(type)) return;
    if (needsNoPermission(type, about) || SETTLING.test(type)) return;
    return refuse('not-restored', { masters: mastersOf(state.layout) });
  },
  observe(state, entry) {
    // Even a log that is refused shows that an end has worked alone.
    const isSign = entry.type === 'refused' && entry.data.reason === 'log-broken';
    if (isSign) unsettle(state, entry);
    if (!state.offline.unsettled) return;
    const source = isHeard(state, entry.by.post) ? 'heard' : state.alone ? 'log' : 'register';
    noteMovementIn(state, entry, source);
  },
  strands: (state, layout) =>
    awaitsRestoration(state) && !(layout && isSameTrack(state.layout, layout))
      ? ['working without the server that is not yet settled']
      : [],
};
