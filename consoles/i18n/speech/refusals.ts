import { LIMITS } from '../../../protocol/constants.js';
import type { Refusal, Values } from '../../../protocol/schemas/receipts.js';
import { sentences } from '../../../protocol/wording.js';
import { placeAt, workingOf } from './parts.js';
import type { Words } from './words.js';

const listIn = (value: Values[string] | undefined): string[] => (Array.isArray(value) ? value : []);

/** The engine gives each place as one string, so only its one or two figures are taken. */
function placeFrom(words: Words, place: string): string {
  const [km, toKm] = place.split(' ').map(Number).filter(Number.isFinite);
  return km === undefined ? words.lack() : placeAt(words, km, toKm);
}

export function refusalIn(
  words: Words,
  { reason, params }: Pick<Refusal, 'reason' | 'params'>,
): string {
  const say = (variant = '', more: object = {}): string =>
    words.say('refusals', reason + variant, { ...params, ...more });

  switch (reason) {
    case 'trains-differ':
      return sentences(
        listIn(params.omitted).length > 0 && say('.omitted'),
        listIn(params.unknown).length > 0 && say('.unknown'),
        say(),
      );
    case 'identity-mismatch': {
      const { length } = listIn(params.trains);
      return say(length === 0 ? '.none' : length > 1 ? '.several' : '');
    }
    case 'gate-not-closed':
      return say(params.train ? '' : '.any-train');
    case 'last-train-mismatch':
      return say(params.stated === null ? '.none' : '');
    case 'no-sanction':
      return say('', { working: workingOf(words, params) });
    case 'line-blocked':
      return say('', { places: listIn(params.places).map((place) => placeFrom(words, place)) });
    case 'expired':
      return say('', { seconds: LIMITS.commandAgeMs / 1000 });
    default:
      return say();
  }
}
