/** Why a section is stopped. A danger keeps only its reason's English, and who raised it. */
import { SYSTEM_DANGERS } from '../../../protocol/constants.js';
import type { Words } from './words.js';

/** What the engine words for a report, by its type. A train number has no small letters. */
const REPORTED = {
  'signal.passed': /^Train (?<train>[^a-z]+) passed signal (?<signal>\S+) at on$/,
  'train.depart': /^Train (?<train>[^a-z]+) left irregularly: (?<irregular>.+)$/s,
  'train.arrive': /^Train (?<train>[^a-z]+) arrived irregularly: (?<irregular>.+)$/s,
};

/** What a person typed stays in their own words. */
export function reasonIn(
  words: Words,
  { post, reason }: { post?: unknown; reason?: unknown },
): string {
  if (typeof reason !== 'string') return words.lack();
  if (post === 'system') {
    const [type] = Object.entries(SYSTEM_DANGERS).find(([, english]) => english === reason) ?? [];
    return type ? words.say('alerts', `reason.${type}`) : words.lack();
  }
  for (const [type, pattern] of Object.entries(REPORTED)) {
    const values = pattern.exec(reason)?.groups;
    if (values) return words.say('alerts', `reason.${type}`, values);
  }
  return reason;
}
