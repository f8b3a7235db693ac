/** SR 14.25 and SR 6.02.1(5): Line Clear is asked, granted, and its number read back. */
import { anotherPersonThan, atStep } from '../../engine/guards.js';
import { identity, readBack } from '../../engine/proofs.js';
import type { Rule, Turn } from '../../engine/rule.js';
import { arrivalAfter } from '../../methods/last-train.js';
import type { Terms } from '../../methods/method.js';
import { termsFor } from '../../methods/terms.js';
import { directionFrom, otherEnd } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import type { EntryData, EntryOf } from '../../schemas/entries.js';
import type { State } from '../../schemas/state.js';
import { advance, close, noteRightReadBack, open, useSerial } from '../../state/changes.js';
import { isHeard, lineOf, liveHold, nextSerial, runOf } from '../../state/queries.js';
import { passageText, runText, sentences, stopped } from '../../wording.js';
import { mayGoOn, mayOpen, trainsToOpen, unspoiled } from './clearance.js';
import { dueWhen, inward, outward, runFields, trainsAt } from './find.js';

type BookPage = Pick<EntryData<'line-clear.grant'>, 'form' | 'serial' | 'gates'>;

function bookPage({ state, post }: Turn, terms: Terms, train: string, form: string): BookPage {
  const gates: BookPage['gates'] = [];
  for (const gate of state.gates) {
    const hold = liveHold(state, gate, { train, direction: terms.direction });
    if (hold) gates.push({ gate: gate.id, seq: hold.seq });
  }
  return terms.lineClear === 'message' && !isHeard(state, post)
    ? { form, serial: nextSerial(state, post, form), gates }
    : { form: null, serial: null, gates };
}

const pageText = ({ form, serial }: BookPage): string | null =>
  form && `${form} No. ${serial ?? ''}.`;

function usePage(state: State, { by, data }: EntryOf<'line-clear.grant' | 'line-clear.ask'>): void {
  if (data.form && data.serial) useSerial(state, by.post, data.form, data.serial);
}

export const ask: Rule<'line-clear.ask'> = {
  type: 'line-clear.ask',
  act: 'asking Line Clear',
  from: ['sm'],
  optional: () => ['kind', 'description', 'means'],
  offers: trainsToOpen,
  judge(turn, { train }) {
    const { state, post, rulebook } = turn;
    const terms = termsFor(turn, directionFrom(state.layout, post));
    const { direction, line, wrongLine, identityPns } = terms;
    if (terms.lineClear === 'none') return refuse('no-line-clear-in-automatic', {});
    return (
      mayOpen(turn, terms, train, post) ?? {
        proofs: identityPns > 0 ? [identity(state, line, identityPns, terms.rules.identity)] : [],
        counterpart: otherEnd(state.layout, post),
        record({ id, kind, description, means, lastPns }) {
          const run = { train, run: id, direction, line, wrongLine };
          const page = bookPage(turn, terms, train, rulebook.forms.enquiry);
          const lastTrain = arrivalAfter(lineOf(state, line).lastArrival);
          return {
            data: {
              kind: kind ?? null,
              description: description ?? null,
              means: means ?? null,
              lastTrain,
              ...run,
              ...page,
            },
            text: sentences(
              pageText(page),
              `Line Clear is asked for ${runText(run)}.`,
              page.form && lastTrain && `Last train: ${passageText(lastTrain, state.layout)}.`,
            ),
            sealed: identityPns > 0 && lastPns?.length ? { lastPns } : undefined,
          };
        },
      }
    );
  },
  apply(state, entry) {
    open(state, entry.data, entry).description = entry.data.description;
    usePage(state, entry);
  },
};

export const grant: Rule<'line-clear.grant'> = {
  type: 'line-clear.grant',
  act: 'granting Line Clear',
  from: ['sm'],
  givesPn: true,
  due: dueWhen(({ step }) => step === 'asked'),
  offers: trainsAt('asked'),
  judge(turn, named) {
    const { state, post, rulebook } = turn;
    const train = inward(turn, named);
    if (isRefusal(train)) return train;
    const terms = termsFor(turn, train.direction);
    return (
      unspoiled(state, train) ??
      atStep(train, 'asked') ??
      anotherPersonThan(turn, train.stepBy) ??
      mayGoOn(turn, terms, train) ?? {
        checks: { names: terms.grantChecks, rule: terms.rules.lineClear },
        counterpart: otherEnd(state.layout, post),
        record() {
          const page = bookPage(turn, terms, train.train, rulebook.forms.reply);
          return {
            data: Object.assign(runFields(train), page),
            text: sentences(pageText(page), `Line Clear is granted for ${runText(train)}.`),
          };
        },
      }
    );
  },
  apply(state, entry) {
    const train = runOf(state, entry.data.run);
    advance(train, 'granted', entry);
    train.grantSeq = entry.seq;
    usePage(state, entry);
  },
};

export const refuseEnquiry: Rule<'line-clear.refuse'> = {
  type: 'line-clear.refuse',
  act: 'refusing Line Clear',
  from: ['sm'],
  needs: () => ['reason'],
  offers: trainsAt('asked'),
  judge(turn, named) {
    const train = inward(turn, named);
    if (isRefusal(train)) return train;
    return (
      atStep(train, 'asked') ?? {
        record: ({ reason }) => ({
          data: { ...runFields(train), reason },
          text: `Line Clear is refused for ${runText(train)}. Reason: ${stopped(reason)}`,
        }),
      }
    );
  },
  apply(state, { data }) {
    close(state, data.run);
  },
};

export const confirm: Rule<'line-clear.confirm'> = {
  type: 'line-clear.confirm',
  act: 'a read-back',
  from: ['sm'],
  due: dueWhen(({ step }) => step === 'granted'),
  offers: trainsAt('granted'),
  judge(turn, named) {
    const { state, post } = turn;
    const train = outward(turn, named);
    if (isRefusal(train)) return train;
    const given = { seq: train.grantSeq, of: train.run, misses: train.misses };
    return (
      unspoiled(state, train) ??
      atStep(train, 'granted') ??
      anotherPersonThan(turn, train.stepBy) ?? {
        proofs: [readBack(turn, given, 'pn-spoils-line-clear')],
        counterpart: otherEnd(state.layout, post),
        record: (command) => ({
          data: runFields(train),
          text: `The Private Number for ${runText(train)} is read back rightly.`,
          sealed: { readBack: command.readBack },
        }),
      }
    );
  },
  apply(state, entry) {
    advance(runOf(state, entry.data.run), 'confirmed', entry);
    noteRightReadBack(state, entry.by.post);
  },
};
