/** The names of posts, lines and workings, in the chosen language. */
import {
  isStretch,
  placeOf,
  roleOf,
  signalOf,
  type Direction,
  type Layout,
  type Post,
  type StatedWorking,
} from '../../protocol/index.js';
import { isKey, t } from '../i18n/index.js';

/** A code that this version has no words for is shown as it is, made readable. */
export function named(kind: string, code: string): string {
  const key = `${kind}.${code}`;
  if (isKey(key)) return t(key);
  const words = code
    .replace(/[.-]/g, ' ')
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** The name of a station, if it is an end of this section, and otherwise its code. */
export const stationName = (station: string, { from, to }: Layout): string =>
  [from, to].find(({ code }) => code === station)?.name ?? station;

export const stationOf = (master: Post, layout: Layout): string =>
  stationName(placeOf(master), layout);

export function postName(post: Post, layout: Layout): string {
  if (!post.includes(':')) return t('post.system');
  const role = roleOf(post);
  return t(`post.${role}`, { place: role === 'sm' ? stationOf(post, layout) : placeOf(post) });
}

export const lineName = (line: string): string => named('line', line);

export const directionName = (direction: Direction): string => t(`direction.${direction}`);

/** Each way in which the working is not normal. */
export function workingsOf({ working: { tsl, failure } }: { working: StatedWorking }): string[] {
  const lines = failure?.lines.map(lineName).join(', ') ?? '';
  return [
    ...(tsl ? [t(`working.${tsl.phase}`, { line: lineName(tsl.line) })] : []),
    ...(failure ? [`${named('method', failure.method)}: ${lines}`] : []),
  ];
}

export function sectionName(layout: Layout): string {
  const [from, to] = [layout.from.name, layout.to.name];
  return isStretch(layout) ? t('stretch', { from, to }) : `${from} – ${to}`;
}

/** By its kind, and the number that is painted on it. */
export function signalName(id: string, layout: Layout): string {
  const signal = signalOf(layout, id);
  return signal ? t(`signal.${signal.kind}`, { number: signal.number ?? id }) : id;
}
