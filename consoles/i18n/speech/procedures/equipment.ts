/** Signals, block instruments and intermediate block signals. */
import type { Entry } from '../../../../protocol/schemas/entries.js';
import { sentences } from '../../../../protocol/wording.js';
import { authorityIn } from '../authority.js';
import type { Say } from '../parts.js';
import type { Words } from '../words.js';

/** Undefined for an entry that needs no more than its one sentence. */
export function equipmentIn(words: Words, { type, data }: Entry, say: Say): string | undefined {
  switch (type) {
    case 'signal.defective':
      return sentences(say(), data.fault === 'stuck-off' && say('.stuck-off'), say('.tell'));
    case 'signal.passed':
      return sentences(say(), data.fouls && say('.fouls'));
    case 'signal.authorise':
      return authorityIn(words, data.authority);
    case 'train.restart':
    case 'ibs.authorise':
      return sentences(authorityIn(words, data.authority), say());
    case 'signal.reconnect':
    case 'instrument.reconnect':
      return say('', { notice: data.disconnected.serial });
    default:
      return undefined;
  }
}
