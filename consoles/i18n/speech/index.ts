/** Says in any language what the engine says in English. Only a language's bundle imports this. */
import { isMessageForm } from '../../../protocol/forms/issued.js';
import type { Layout } from '../../../protocol/schemas/network.js';
import type { Alert } from '../../../protocol/schemas/wire.js';
import type { Phrasebook, Speech } from '../translation.js';
import { reasonIn } from './dangers.js';
import { entryIn } from './entries.js';
import { messageIn } from './messages.js';
import { refusalIn } from './refusals.js';
import { Words, type Supplement } from './words.js';

const alertIn = (words: Words, { kind, params }: Alert): string =>
  words.say('alerts', kind, {
    ...params,
    act: params.type,
    ...(kind === 'danger' && { reason: reasonIn(words, params) }),
  });

export function speechOf(book: Phrasebook, supplement?: Supplement): Speech {
  function whole(say: (words: Words) => string, layout?: Layout): string | undefined {
    const words = new Words(book, layout, supplement);
    const text = say(words);
    // One line, as in the register.
    return words.isComplete ? text.replace(/\p{Cc}+/gu, ' ') : undefined;
  }

  return {
    check: (check) => whole((words) => words.say('checks', check)),
    refusal: (refusal) => whole((words) => refusalIn(words, refusal)),
    entry: (entry, layout) => whole((words) => entryIn(words, entry, layout), layout),
    message: (message, layout) =>
      whole((words) => messageIn(words, message, { ...message, layout }), layout),
    form: (issued) =>
      whole((words) => words.term(isMessageForm(issued) ? 'name.message' : 'name.form', issued)),
    day: (at, layout) => whole((words) => words.date(at), layout),
    reason: (cause) => whole((words) => reasonIn(words, cause)),
    alert: (alert, layout) => whole((words) => alertIn(words, alert), layout),
  };
}
