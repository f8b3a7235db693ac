/** From what a person typed to the value of a field, or else to what is wrong with it. */
import { FORM_LIMITS, LIMITS, trainNumber } from '../../protocol/index.js';
import { westernDigits, type Key } from '../i18n/index.js';
import { offsetMs } from '../ui/clock.js';

export type Kind =
  'text' | 'label' | 'train' | 'km' | 'speed' | 'pn' | 'heardPn' | 'time' | 'count' | 'code';

export type Reading = { value: string | number } | { fault: Key };

export interface Moment {
  nowMs: number;
  timeZone: string;
}

const MINUTE_MS = 60_000;
const DAY_MINUTES = 1440;

/** A time this little ahead is a slip. One further ahead is yesterday's. */
const AHEAD_MINUTES = 6 * 60;

function time(typed: string, { nowMs, timeZone }: Moment): Reading {
  const [, hour, minute] = /^([01]?\d|2[0-3])[:. ]?([0-5]\d)$/.exec(typed) ?? [];
  if (hour === undefined) return { fault: 'fault.time' };
  const now = Math.floor((nowMs + offsetMs(nowMs, timeZone)) / MINUTE_MS) % DAY_MINUTES;
  const ago = (now - Number(hour) * 60 - Number(minute) + DAY_MINUTES) % DAY_MINUTES;
  // The register rounds up, so the coming minute is now.
  if (ago === DAY_MINUTES - 1) return { value: new Date(nowMs).toISOString() };
  if (ago > DAY_MINUTES - AHEAD_MINUTES) return { fault: 'fault.future' };
  return { value: new Date((Math.floor(nowMs / MINUTE_MS) - ago) * MINUTE_MS).toISOString() };
}

const number =
  (form: RegExp, fault: Key) =>
  (typed: string): Reading =>
    form.test(typed) ? { value: Number(typed.replace(',', '.')) } : { fault };

const READERS: Record<Exclude<Kind, 'text'>, (typed: string, moment: Moment) => Reading> = {
  label: (typed) =>
    Array.from(typed).length > FORM_LIMITS.labelCharacters
      ? { fault: 'fault.label' }
      : { value: typed },
  train: (typed) => ({ value: trainNumber(typed) }),
  km: number(/^-?\d{1,5}(\.\d{1,3}|,\d{1,2})?$/, 'fault.km'),
  speed: number(/^([1-9]\d?|[1-4]\d\d)$/, 'fault.speed'),
  pn: number(/^[1-9]\d\d?$/, 'fault.pn'),
  heardPn: number(/^\d{1,4}$/, 'fault.figures'),
  time,
  count: number(/^\d{1,2}$/, 'fault.count'),
  code: (typed) => ({ value: typed }),
};

export function read(kind: Kind, typed: string, moment: Moment): Reading {
  const trimmed = typed.trim();
  if (trimmed === '') return { fault: 'fault.empty' };
  if (Array.from(trimmed).length > LIMITS.textCharacters) return { fault: 'fault.long' };
  return kind === 'text' ? { value: trimmed } : READERS[kind](westernDigits(trimmed), moment);
}
