/** Appendix E, Part I(II)(12) and (13): the message on restoration, form T/I 602. */
import type { MessageKind } from '../../engine/message.js';
import type { Demands, Proof, Turn } from '../../engine/rule.js';
import { directionFrom, opposite, otherEnd } from '../../network/layout.js';
import { refuse } from '../../refusals/index.js';
import { RULE } from '../../rulebooks/citations.js';
import type { Passage } from '../../schemas/parts.js';
import type { Direction } from '../../schemas/primitives.js';
import type { State } from '../../schemas/state.js';
import { lapseHolds, spoilSection, voidMessages, type Stamped } from '../../state/changes.js';
import { awaitsRestoration } from '../../state/queries.js';
import { passageText, sentences } from '../../wording.js';
import { changeAlone, giveUpConditional } from '../alone/changes.js';
import { lastThrough, proposedBy, reckon } from './reckoning.js';
import { changeUnsettled } from './unsettled.js';
import { adoptWorking, workingText } from './working.js';

function namesLast(state: State, field: 'lastSent' | 'lastArrived', direction: Direction): Proof {
  const last = lastThrough(state, direction)?.train;
  return {
    field,
    needed: last !== undefined,
    test: (quoted) => (quoted[field] === last ? undefined : refuse('last-each-way', { direction })),
  };
}

function demands({ state, post }: Turn): Demands {
  const outwards = directionFrom(state.layout, post);
  const settled = reckon(state).workingDiffers ? (['working-settled'] as const) : [];
  return {
    checks: {
      names: ['no-unrecorded-train', 'papers-withdrawn', ...settled],
      rule: RULE.restoration,
    },
    proofs: [
      namesLast(state, 'lastSent', outwards),
      namesLast(state, 'lastArrived', opposite(outwards)),
    ],
  };
}

const lastText = ({ layout }: State, which: string, last: Passage | null): string =>
  `Last train ${which}: ${last ? passageText(last, layout) : 'none'}.`;

const lastTrainsText = (state: State, sent: Passage | null, arrived: Passage | null): string =>
  `${lastText(state, 'from you', arrived)} ${lastText(state, 'sent to you', sent)}`;

/** The section is empty, and the Private Numbers of its last trains are in other books. */
function startAfresh(state: State, { seq }: Stamped, last: Passage | undefined): void {
  state.trains = [];
  state.standing = [];
  state.equipment = { ...state.equipment, overruns: [] };
  voidMessages(state, () => true);
  lapseHolds(state);
  for (const line of state.lines) {
    line.lineClears = [];
    line.lastArrival = null;
  }
  if (!last) return;
  state.lastMovement = last;
  state.lastArrival = { ...last, seq };
}

export const restoration: MessageKind<'restoration.propose'> = {
  type: 'restoration.propose',
  act: 'a message on restoration',
  from: ['sm'],
  red: true,
  due: ({ state }) => awaitsRestoration(state),
  offers: ({ state }) => (state.offline.unsettled ? [{}] : []),
  draft(turn) {
    const { state, post, rulebook } = turn;
    const outwards = directionFrom(state.layout, post);
    return {
      to: otherEnd(state.layout, post),
      subject: 'restoration',
      objection: state.offline.unsettled
        ? reckon(state).objection
        : refuse('nothing-to-restore', {}),
      ...demands(turn),
      record() {
        const lastSent = lastThrough(state, outwards);
        const lastArrived = lastThrough(state, opposite(outwards));
        const working = proposedBy(state, post);
        return {
          data: { form: rulebook.forms.restoration, lastSent, lastArrived, working },
          text: sentences(
            lastTrainsText(state, lastSent, lastArrived),
            'Every train has arrived complete. Let us cancel all that was permitted while we',
            `worked apart, and go on in ${workingText(working)}.`,
          ),
        };
      },
    };
  },
  // The other end may accept it unheard.
  sent(state) {
    spoilSection(state, 'working');
    if (state.alone) giveUpConditional(state);
  },
  retest: (turn) => reckon(turn.state).objection ?? demands(turn),
  answer: (state, { lastSent, lastArrived, working }) =>
    `${lastTrainsText(state, lastArrived, lastSent)} We go on in ${workingText(working)}.`,
  accepted(state, { data: { lastSent, lastArrived, working } }, entry) {
    const latest = [lastSent, lastArrived]
      .filter((last) => last !== null)
      .sort((one, other) => (one.arrivedAt ?? '').localeCompare(other.arrivedAt ?? ''));
    adoptWorking(state, working, entry.seq);
    startAfresh(state, entry, latest.at(-1));
    if (!state.alone) return void (state.offline = { ...state.offline, unsettled: null });
    changeUnsettled(state, { binds: false });
    changeAlone(state, { singleLine: null, held: null, sent: null, lastIn: null });
  },
};
