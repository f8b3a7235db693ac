/** How a report is named and dated on the screen, in the chosen language. */
import {
  isLate,
  registerTime,
  type Episode,
  type Layout,
  type OpenEpisode,
} from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sayDay } from '../i18n/say.js';

const DAY_MS = 24 * 3_600_000;

export const sayWhen = (at: string, layout: Layout): string =>
  `${sayDay(at, layout)} ${registerTime(at, layout)}`;

export const sayKinds = ({ kinds }: OpenEpisode): string =>
  kinds
    .map((kind) =>
      t(kind === 'alone' || kind === 'interruption' ? `report.kind.${kind}` : `method.${kind}`),
    )
    .join(', ');

/** In whole days, so that it never promises time that is not there. */
export function sayTimeLeft(episode: Episode, nowMs: number): string {
  const days = Math.floor(Math.abs(Date.parse(episode.dueAt) - nowMs) / DAY_MS);
  const keys = isLate(episode, nowMs)
    ? (['report.just-late', 'report.day-late', 'report.days-late'] as const)
    : (['report.last-day', 'report.day-left', 'report.days-left'] as const);
  return t(keys[days] ?? keys[2], { days });
}
