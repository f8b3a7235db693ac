/** Register entries. One whose data fills its sentence as it stands needs no code here. */
import { isBetween, isWrongLine } from '../../../protocol/network/layout.js';
import type { Entry, EntryData } from '../../../protocol/schemas/entries.js';
import type { Layout } from '../../../protocol/schemas/network.js';
import { sentences } from '../../../protocol/wording.js';
import { authorityIn, issueIn } from './authority.js';
import { answerIn, messageIn, numbering } from './messages.js';
import { lastTrainOf, placeAt, runOf, sayerOf, workingOf } from './parts.js';
import { equipmentIn } from './procedures/equipment.js';
import { refusalIn } from './refusals.js';
import type { Words } from './words.js';

function refusedIn(words: Words, data: EntryData<'refused'>): string {
  const { command, fields, rule, code } = data;
  const attempt = [
    words.term(`act.${command}`),
    fields.gate && words.term('gate', fields),
    fields.train && words.term('train', fields),
  ];
  return sentences(
    words.entry('refused', {
      attempt: attempt.filter(Boolean).join(', '),
      rule: rule ?? words.term('the-rules'),
      code,
    }),
    refusalIn(words, data),
  );
}

function arrivalOf(words: Words, data: EntryData<'train.arrive'>): string {
  const { line, direction } = data;
  if (!line) return words.term('run.no-line', data);
  return runOf(words, { ...data, line, wrongLine: isWrongLine(line, direction) });
}

function textIn(words: Words, entry: Entry, layout: Layout): string {
  const { type, data, by, at, text, formFacts } = entry;
  const setting = { layout, at, text, formFacts };
  const say = sayerOf(words, entry, setting);

  switch (type) {
    case 'duty.take': {
      const handovers = data.confirms?.map(({ name, at: time }) =>
        words.term('handover', { name, time }),
      );
      return sentences(
        say('', { post: by.post }),
        data.trains.length > 0 && say('.trains'),
        handovers && say('.confirms', { handovers }),
      );
    }
    case 'duty.leave':
      return sentences(
        say(by.post === data.post ? '' : '.by-controller'),
        data.reason && words.entry('reason', data),
      );
    case 'message.accept':
      return sentences(
        words.entry(`message${numbering(setting)}`, data),
        say(numbering(setting), data.answers.data),
        answerIn(words, data.answers, setting),
      );
    case 'message.decline': {
      const { serial, to } = data.answers.data;
      return say(by.post === to ? '' : '.withdrawn', { serial, to, act: data.answers.type });
    }
    case 'working.sanction':
      return say('', { working: workingOf(words, data) });
    case 'line.block': {
      const [fromKm, toKm] = [layout.from.km, layout.to.km];
      return sentences(
        say('', { place: placeAt(words, data.km, data.toKm) }),
        !isBetween(data.km, fromKm, toKm) && say('.outside', { fromKm, toKm }),
      );
    }
    case 'line-clear.ask':
      return sentences(
        data.form && words.entry('page', data),
        say(),
        data.form && data.lastTrain && lastTrainOf(words, data.lastTrain),
      );
    case 'line-clear.grant':
      return sentences(data.form && words.entry('page', data), say());
    case 'authority.issue':
      return issueIn(words, data);
    case 'train.admit':
    case 'train.pilot-in':
      return sentences(authorityIn(words, data.authority), words.entry('train.admit'));
    case 'train.depart':
      return sentences(
        say(),
        data.irregular && words.entry('irregular', data),
        data.irregular && data.run !== entry.id && say('.was-open'),
      );
    case 'train.arrive':
      return sentences(
        say(data.complete ? '' : '.incomplete', { run: arrivalOf(words, data) }),
        data.irregular && words.entry('irregular', data),
      );
    case 'form.print':
      return say(data.reprint ? '.reprint' : '');
    case 'network.changed':
      return say('', { rulebook: entry.rulebook });
    case 'register.diverged':
      return say('', { seq: data.seen.seq });
    case 'register.restored':
      return say('', { time: data.takenAt, date: data.takenAt });
    case 'refused':
      return refusedIn(words, data);
    default:
      if (isMessage(entry)) return messageIn(words, entry, setting);
      return (
        equipmentIn(words, entry, say) ??
        words.supplement?.entry(words, entry, layout, say) ??
        say()
      );
  }
}

const isMessage = (entry: Entry): entry is Extract<Entry, { data: { subject: string } }> =>
  'subject' in entry.data;

export function entryIn(words: Words, entry: Entry, layout: Layout): string {
  const { sealed } = entry;
  // A number may be sealed only to be printed, and then the register does not say it.
  const pn = sealed?.text ? (sealed.pn ?? sealed.lineClearPn ?? sealed.permitPn) : undefined;
  return sentences(textIn(words, entry, layout), pn !== undefined && words.entry('pn', { pn }));
}
