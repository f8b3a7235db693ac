/** The messages that wait for an answer, and their answers. */
import {
  despatcherOf,
  opposite,
  placeOf,
  usualDirection,
} from '../../../protocol/network/layout.js';
import type { MessageBody } from '../../../protocol/schemas/messages.js';
import { sentences } from '../../../protocol/wording.js';
import { sayerOf, workingOf, type Setting } from './parts.js';
import { missionIn } from './procedures/relief.js';
import type { Words } from './words.js';
import { changeIn } from './working.js';

function bodyIn(words: Words, message: MessageBody, setting: Setting): string {
  const { type, data } = message;
  const say = sayerOf(words, message, setting);
  if ('mission' in data) return missionIn(words, data.mission, say);

  switch (type) {
    case 'working.propose':
      return changeIn(words, data, setting);
    case 'gate.inform': {
      if (!data.line) return say();
      const usual = usualDirection(data.line);
      const direction = data.method === 'wrong-line' ? opposite(usual) : usual;
      return say(`.${data.method}`, { direction });
    }
    case 'gate.advise': {
      const side = placeOf(despatcherOf(setting.layout, data.direction));
      return sentences(say('', { side }), data.wrongLine && say('.wrong-line'));
    }
    case 'danger.clear':
      return sentences(say(), data.trains && say('.trains'));
    default:
      return words.supplement?.message(words, message, say, false) ?? say();
  }
}

/** A message of a console's own log speaks no serial. Only its English tells it from another. */
export const numbering = ({ text }: Setting): string =>
  text.startsWith('Message to ') ? '.unnumbered' : '';

export const messageIn = (words: Words, message: MessageBody, setting: Setting): string =>
  sentences(
    words.entry(`message${numbering(setting)}`, message.data),
    bodyIn(words, message, setting),
  );

export function answerIn(words: Words, message: MessageBody, setting: Setting): string {
  const { type, data } = message;
  if (type === 'working.propose') return changeIn(words, data, setting, true);
  if ('mission' in data) return words.entry('mission.answer', data);
  const working = type === 'gate.inform' ? workingOf(words, data) : undefined;
  const say = sayerOf(words, message, setting);
  return words.supplement?.message(words, message, say, true) ?? say('.answer', { working });
}
