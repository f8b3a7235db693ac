/** LR 14: an SM opens a log of his own from the last confirmed state, hands it over, and closes it. */
import type { Check } from '../../constants.js';
import { namesTrains } from '../../engine/proofs.js';
import type { Rule } from '../../engine/rule.js';
import { directionFrom } from '../../network/layout.js';
import { refuse } from '../../refusals/index.js';
import { RULE } from '../../rulebooks/citations.js';
import type { EntryOf } from '../../schemas/entries.js';
import type { Contact } from '../../schemas/procedures/alone.js';
import type { State } from '../../schemas/state.js';
import { putOnDuty, spoilSection } from '../../state/changes.js';
import { dutyAt, numbersOf, sure } from '../../state/queries.js';
import { listed, sentences, titleOf } from '../../wording.js';
import { interrupt } from '../interruption/way.js';
import { running } from '../restoration/reckoning.js';
import { changeUnsettled, endOf, unsettle } from '../restoration/unsettled.js';
import { adoptWorking, statedWorking } from '../restoration/working.js';
import { changeAlone, giveUpConditional } from './changes.js';
import { nextSeries } from './series.js';

/** Stands in `by.staff` from a handover by name until the relief signs in. */
const UNCONFIRMED = 'NOT-SIGNED-IN';

const CONTACTS: readonly Contact[] = ['telephone', 'none'];

function checksFor({ layout }: State, contact: Contact): Check[] {
  if (contact === 'telephone') return ['no-unrecorded-train'];
  const signals: Check[] = layout.system === 'automatic' ? ['signals-failed'] : [];
  return ['no-unrecorded-train', 'nothing-answers', ...signals];
}

function fork(state: State, entry: EntryOf<'alone.begin'>): void {
  const { log, post, steadyMs } = sure(entry.offline, 'mark of its log');
  const earlier = endOf(state, post);
  const { movements, ends } = unsettle(state, entry);
  // This log cannot speak for trains and promises that only another log knows of.
  const binds =
    earlier !== undefined ||
    movements.some(({ source }) => source !== 'register') ||
    ends.some(({ wasInterrupted }) => wasInterrupted);
  changeUnsettled(state, { binds, ends: [] });
  if (earlier?.working) adoptWorking(state, earlier.working, entry.seq);
  const last = running(state, directionFrom(state.layout, post)).at(-1);
  state.serials = {};
  state.alone = {
    log,
    post,
    contact: null,
    firstSerial: entry.data.firstSerial,
    assumed: [],
    lastLeftMs: last ? Math.min(steadyMs, Date.parse(last.at)) : null,
    singleLine: null,
    held: null,
    sent: earlier
      ? { run: null, seq: 0, opens: false, grants: 1, asks: 0, used: null, isDelivered: false }
      : null,
    lastMadeAt: null,
    lastIn: null,
  };
}

/** It also changes from one case to the other, and opens a closed log again. */
export const begin: Rule<'alone.begin'> = {
  type: 'alone.begin',
  act: 'working without the server',
  from: ['sm'],
  only: 'log',
  withoutDuty: true,
  offers: ({ state }) =>
    CONTACTS.filter((each) => each !== state.alone?.contact).map((contact) => ({ contact })),
  judge({ state, post, staff }, { contact }) {
    const { alone, layout, working } = state;
    if (contact === alone?.contact) return refuse('already-alone', {});
    if (contact === 'none' && layout.stretch && working.tsl) {
      return refuse('stretch-needs-server', {});
    }
    return {
      checks: {
        names: checksFor(state, contact),
        rule: contact === 'none' ? RULE.interruption : RULE.alone,
      },
      record: (_, { at, name }) => ({
        data: {
          contact,
          name,
          isHandover: dutyAt(state, post)?.staff !== staff,
          firstSerial: alone?.firstSerial ?? nextSeries(state, post, at),
        },
        text: sentences(
          `${name}, as ${titleOf(post)}, works without the server.`,
          contact === 'none' ? 'All communication is interrupted.' : 'The telephone works.',
        ),
      }),
    };
  },
  apply(state, entry) {
    const { data } = entry;
    if (!state.alone) fork(state, entry);
    if (data.isHandover) putOnDuty(state, entry, data.name);
    changeAlone(state, { contact: data.contact });
    if (data.contact === 'none') interrupt(state, entry);
  },
};

export const handOver: Rule<'alone.handover'> = {
  type: 'alone.handover',
  act: 'a handover by name',
  from: ['sm'],
  only: 'log',
  withoutDuty: true,
  needs: () => ['name'],
  offers: () => [{}],
  judge({ state, post }) {
    const trains = numbersOf(state.trains);
    return {
      proofs: [namesTrains(trains, RULE.duty)],
      record: ({ name }) => ({
        data: { name, trains },
        text: sentences(
          `${name} takes duty as ${titleOf(post)}, without signing in.`,
          trains.length > 0 && `Trains taken over: ${listed(trains)}.`,
        ),
      }),
    };
  },
  apply(state, entry) {
    putOnDuty(state, entry, entry.data.name, UNCONFIRMED);
  },
};

export const end: Rule<'alone.end'> = {
  type: 'alone.end',
  act: 'closing the log',
  from: ['sm'],
  only: 'log',
  withoutDuty: true,
  offers: () => [{}],
  judge: ({ state }) => ({
    record: () => ({
      data: { working: statedWorking(state) },
      text: 'This log is closed. No train may now leave on a permission that was given in it.',
    }),
  }),
  // Restoration may follow unseen, and this log be opened again.
  apply(state) {
    spoilSection(state, 'working');
    giveUpConditional(state);
    changeAlone(state, { contact: null });
  },
};
