/** The ticks by which a person states the open trains. */
import type { Action, State } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import type { SectionView } from '../session/view.js';
import type { Item } from './Checklist.js';

const tick = (name: string, label: string): Item => ({ name, label, isNeeded: true });

/** LR 9: the statement that ends a loss, in which the register's own list cannot be trusted. */
export const isInDoubt = ({ type, needs }: Action, { danger }: State): boolean =>
  danger?.trainsInDoubt === true && needs.includes('trains') && type !== 'duty.take';

/** In a `doubted` section, he also answers for each train that this screen saw and it lacks. */
export function statementOf(trains: string[], doubted?: SectionView): Item[] {
  const seen = new Set(doubted?.divergence?.state?.trains.map(({ train }) => train));
  const stated = trains.map((train) => tick(`train ${train}`, t('tick.train', { train })));
  const lost = [...seen]
    .filter((train) => !trains.includes(train))
    .map((train) => tick(`lost ${train}`, t('tick.lost-train', { train })));
  if (trains.length === 0) return [...lost, tick('no train', t('tick.no-train'))];
  return [...stated, ...lost, ...(doubted ? [tick('no other', t('tick.no-other'))] : [])];
}
