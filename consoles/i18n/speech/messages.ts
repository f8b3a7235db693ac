/** The messages that wait for an answer, and their answers. */
import {
  despatcherOf,
  opposite,
  placeOf,
  usualDirection,
} from '../../../protocol/network/layout.js';
import type { MessageBody } from '../../../protocol/schemas/messages.js';
import { sentences } from '../../../protocol/wording.js';
import { runOf, whenOf, workingOf } from './parts.js';
import type { Words } from './words.js';
import { changeIn, type Setting } from './working.js';

function bodyIn(words: Words, { type, data }: MessageBody, setting: Setting): string {
  const { layout, at } = setting;
  const say = (variant = '', more: object = {}): string =>
    words.entry(type + variant, { ...data, ...more });

  switch (type) {
    case 'working.propose':
      return changeIn(words, data, setting);
    case 'line-clear.cancel':
      return say('', { run: runOf(words, data) });
    case 'train.return':
      return say('', { run: runOf(words, data), when: whenOf(words, data.occurredAt, at, layout) });
    case 'gate.inform': {
      if (!data.line) return say();
      const usual = usualDirection(data.line);
      const direction = data.method === 'wrong-line' ? opposite(usual) : usual;
      return say(`.${data.method}`, { direction });
    }
    case 'gate.advise': {
      const side = placeOf(despatcherOf(layout, data.direction));
      const advice = say('', { run: runOf(words, data), side });
      return sentences(advice, data.wrongLine && say('.wrong-line'));
    }
    case 'danger.clear':
      return sentences(say(), data.trains && say('.trains'));
    default:
      return say();
  }
}

export const messageIn = (words: Words, message: MessageBody, setting: Setting): string =>
  sentences(words.entry('message', message.data), bodyIn(words, message, setting));

export function answerIn(words: Words, { type, data }: MessageBody, setting: Setting): string {
  if (type === 'working.propose') return changeIn(words, data, setting, true);
  const working = type === 'gate.inform' ? workingOf(words, data) : undefined;
  return words.entry(`${type}.answer`, { ...data, working });
}
