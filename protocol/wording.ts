/** The plain English that entries, refusals and alerts are built from. */
import { placeOf, roleOf } from './network/layout.js';
import type { DraftEntry } from './schemas/entries.js';
import type { Layout } from './schemas/network.js';
import type { Block, Paper, Passage, Run, SignalFacts } from './schemas/parts.js';
import type { MethodName, Post } from './schemas/primitives.js';

/** The form in which train numbers are stored and compared. */
export const trainNumber = (typed: string): string => typed.trim().toUpperCase();

const UNITS = (
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen ' +
  'fifteen sixteen seventeen eighteen nineteen'
).split(' ');
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');

/** A whole number from 0 to 999. */
export function inWords(number: number): string {
  if (number < 20) return UNITS[number] ?? '';
  if (number < 100) {
    const tens = TENS[Math.floor(number / 10) - 2] ?? '';
    return number % 10 === 0 ? tens : `${tens}-${inWords(number % 10)}`;
  }
  const hundreds = `${inWords(Math.floor(number / 100))} hundred`;
  return number % 100 === 0 ? hundreds : `${hundreds} and ${inWords(number % 100)}`;
}

export const pnText = (pn: number): string => `Private Number ${pn} (${inWords(pn)}).`;

/** An entry's whole wording, with its Private Number if this viewer may see it. */
export const wordingOf = ({ text, sealed }: DraftEntry): string =>
  sealed?.text ? `${text} ${sealed.text}` : text;

const MINUTE_MS = 60_000;
const STYLES = {
  time: { timeStyle: 'short', hourCycle: 'h23' },
  date: { dateStyle: 'medium' },
} as const;

/** Part of a minute is rounded up, as in the paper register. */
export const roundedUpMs = (at: string): number =>
  Math.ceil(Date.parse(at) / MINUTE_MS) * MINUTE_MS;

function formatted(
  style: keyof typeof STYLES,
): (at: string, layout: Pick<Layout, 'timeZone'>) => string {
  // Formatting is slow, and most calls are for the same minute as the last.
  const zones = new Map<string, { format: Intl.DateTimeFormat; atMs?: number; text: string }>();
  return (at, { timeZone }) => {
    const zone = zones.get(timeZone) ?? {
      format: new Intl.DateTimeFormat('en-GB', { timeZone, ...STYLES[style] }),
      text: '',
    };
    const atMs = roundedUpMs(at);
    if (atMs !== zone.atMs) {
      zone.text = zone.format.format(atMs);
      zone.atMs = atMs;
      zones.set(timeZone, zone);
    }
    return zone.text;
  };
}

/** A valid ISO 8601 time, as entries keep it: in UTC, to the millisecond. */
export const inUtc = (time: string): string =>
  time.length === 24 && time.endsWith('Z') ? time : new Date(time).toISOString();

export const registerTime = formatted('time');
export const registerDate = formatted('date');

export function listed(items: readonly string[]): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} and ${items.at(-1) ?? ''}`;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Ends a person's own words with a full stop, unless they did. */
export const stopped = (text: string): string => (/[.!?।]$/.test(text) ? text : `${text}.`);

export const sentences = (...parts: (string | false | null | undefined)[]): string =>
  parts.filter(Boolean).join(' ');

export const ROLE_NAMES = {
  sm: 'SM',
  gate: 'gateman',
  controller: 'controller',
  inspector: 'inspector',
};

export const titleOf = (post: Post): string =>
  `the ${ROLE_NAMES[roleOf(post)]} of ${placeOf(post)}`;

export const METHOD_NAMES: Record<MethodName, string> = {
  normal: 'normal working',
  paper: 'paper Line Clear working',
  tsl: 'temporary single line working',
  'wrong-line': 'wrong-line working',
  'right-line': 'right-line working',
  'signal-failure': 'signal failure working',
  'failure-ended': 'the end of the failure',
};

export const runText = ({ train, direction, line, wrongLine }: Omit<Run, 'run'>): string =>
  `${direction} train ${train} on the ${line} line${wrongLine ? ' (wrong line)' : ''}`;

export const placeText = ({ km, toKm }: Pick<Block, 'km' | 'toKm'>): string =>
  toKm === null ? `km ${km}` : `km ${km} to ${toKm}`;

export const obstructionText = (blocks: readonly Block[]): string =>
  `Obstruction: ${listed(blocks.map((block) => `${block.line} line, ${placeText(block)}`)) || 'none'}.`;

export function passageText({ train, departedAt, arrivedAt }: Passage, layout: Layout): string {
  const left = departedAt ? `, left ${registerTime(departedAt, layout)}` : '';
  const arrived = arrivedAt ? `, arrived complete ${registerTime(arrivedAt, layout)}` : '';
  const latest = arrivedAt ?? departedAt;
  return `${train}${left}${arrived}${latest ? ` on ${registerDate(latest, layout)}` : ''}`;
}

/** A gate by its id, with the number painted on it where that differs. */
export function gateText(layout: Layout, id: string): string {
  const number = layout.gates.find((gate) => gate.id === id)?.number;
  return number === undefined || number === id ? `gate ${id}` : `gate ${id} (No. ${number})`;
}

export const paperText = ({ form, serial }: Paper): string => `${form} No. ${serial}.`;

export const signalText = ({ kind, number, station }: SignalFacts): string =>
  `${kind === 'ibs' ? 'intermediate block' : kind.replace('-', ' ')} signal ${number} of ${station}`;
