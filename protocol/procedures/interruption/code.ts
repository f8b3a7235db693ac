/**
 * LR 15: a carried message as 16 characters, to type or to scan. It guards against slips, and not
 * against forgery.
 */
import { linesOf } from '../../network/layout.js';
import { refuse } from '../../refusals/index.js';
import type { Layout } from '../../schemas/network.js';
import type { Carried } from '../../schemas/procedures/alone.js';
import type { Refusal } from '../../schemas/receipts.js';
import { minuteOf } from './spent.js';

/** With its Private Number, and that of the message which it answers. */
export interface Numbered extends Carried {
  pn: number;
  answers: number | null;
}

/** Crockford's base 32, which has no I, L, O or U. */
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const CHARACTERS = 16;

/** In order, with their widths in bits. The check follows them. */
const WIDTHS = {
  section: 11,
  train: 9,
  line: 2,
  isUp: 1,
  grants: 3,
  asks: 3,
  minute: 16,
  pn: 10,
  answers: 10,
};
const CHECK_BITS = 15;

type Fields = Record<keyof typeof WIDTHS, number>;
const FIELDS = Object.entries(WIDTHS) as [keyof Fields, number][];

const MINUTES = 2 ** WIDTHS.minute;

const bitsOf = (value: number, width: number): string =>
  (value % 2 ** width).toString(2).padStart(width, '0');

/** CRC-15/CAN, from all ones. It finds every error that lies within three neighbouring characters. */
function crc(bits: string): number {
  let sum = 0x7fff;
  for (const bit of bits) sum = ((sum << 1) & 0x7fff) ^ ((sum >> 14) ^ Number(bit) ? 0x4599 : 0);
  return sum;
}

const tagOf = (text: string, width: number): number =>
  crc(Array.from(text, (each) => bitsOf(each.codePointAt(0) ?? 0, 21)).join('')) % 2 ** width;

export function codeOf(layout: Layout, train: string, message: Numbered): string {
  const fields: Fields = {
    ...message,
    section: tagOf(layout.id, WIDTHS.section),
    train: tagOf(train, WIDTHS.train),
    line: linesOf(layout).indexOf(message.line),
    isUp: Number(message.direction === 'up'),
    minute: minuteOf(message.madeAt),
    answers: message.answers ?? 0,
  };
  const body = FIELDS.map(([field, width]) => bitsOf(fields[field], width)).join('');
  return (body + bitsOf(crc(body), CHECK_BITS))
    .replace(/.{5}/g, (bits) => ALPHABET.charAt(parseInt(bits, 2)))
    .replace(/.{4}(?=.)/g, '$&-');
}

function fieldsIn(typed: string): Fields | undefined {
  const plain = typed.toUpperCase().replace(/[\s-]/g, '').replace(/[IL]/g, '1').replace(/O/g, '0');
  const values = Array.from(plain, (each) => ALPHABET.indexOf(each));
  if (values.length !== CHARACTERS || values.includes(-1)) return undefined;
  const bits = values.map((value) => bitsOf(value, 5)).join('');
  if (crc(bits.slice(0, -CHECK_BITS)) !== parseInt(bits.slice(-CHECK_BITS), 2)) return undefined;
  let place = 0;
  const read = (width: number): number => parseInt(bits.slice(place, (place += width)), 2);
  return Object.fromEntries(FIELDS.map(([field, width]) => [field, read(width)])) as Fields;
}

const isPn = (number: number): boolean => number >= 10 && number <= 999;

/** `expected` is the train that has just arrived, and its direction. The date is the one nearest to `nowMs`. */
export function messageIn(
  typed: string,
  layout: Layout,
  expected: { train: string; direction: Carried['direction']; nowMs: number },
): Numbered | Refusal {
  const { train, direction, nowMs } = expected;
  const fields = fieldsIn(typed);
  if (!fields || !isPn(fields.pn)) return refuse('code-mistyped', {});
  const line = linesOf(layout)[fields.line];
  const isOurs = fields.section === tagOf(layout.id, WIDTHS.section);
  if (!isOurs || !line || fields.isUp !== Number(direction === 'up')) {
    return refuse('code-of-other-section', {});
  }
  if (fields.train !== tagOf(train, WIDTHS.train)) return refuse('code-of-other-train', { train });
  const { grants, asks, pn, answers } = fields;
  const minute = fields.minute + MINUTES * Math.round((nowMs / 60_000 - fields.minute) / MINUTES);
  const madeAt = new Date(minute * 60_000).toISOString();
  return {
    line,
    direction,
    opens: answers === 0,
    grants,
    asks,
    madeAt,
    pn,
    answers: answers || null,
  };
}
