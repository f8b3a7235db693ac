/** What a run measured, and the median of several. */
import type { Measured } from './trial.js';

export interface Figure {
  load: string;
  measure: string;
  unit: string;
  value: number;
  /** The relay's figure, or whatever else the value is held against. */
  baseline?: number;
  /** The most that passes: of the ratio if there is a baseline, and otherwise of the value. */
  target?: number;
  /** Why the load generator may have been the limit. */
  limit?: string;
  /** Set on the points of the plot. */
  rate?: number;
}

export interface Median extends Figure {
  ratio?: number;
  isMet?: boolean;
  /** Each run's ratio, or its value if it has no baseline. */
  runs: number[];
}

/**
 * A generator is the limit if it is this busy, if it competes with the servers for a machine that
 * is this busy, or if its own lateness is this much of the percentile.
 */
const LIMIT = { busy: 0.9, machineBusy: 0.8, lateness: 0.5 };

const OF_THE_BASELINE = ' for the baseline';

/** Whether a figure's `limit` speaks of that side. */
export const isLimitOf = (side: 'value' | 'baseline', limit: string | undefined): boolean =>
  limit !== undefined && limit.endsWith(OF_THE_BASELINE) === (side === 'baseline');

/** Unknown if any of them is. */
export function median(values: number[]): number {
  if (values.some(Number.isNaN)) return NaN;
  const sorted = values.toSorted((one, other) => one - other);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

function limitOn({ tally }: Measured, percentile: number): string | undefined {
  const { busy, machineBusy } = tally.peaks;
  const lateMs = tally.percentileMs('lateness', percentile);
  if (busy > LIMIT.busy) return `${Math.round(busy * 100)}% busy`;
  if (machineBusy > LIMIT.machineBusy)
    return `short of CPU (machine ${Math.round(machineBusy * 100)}% busy)`;
  const isLate = lateMs > LIMIT.lateness * tally.percentileMs('latency', percentile);
  return isLate ? `${lateMs.toFixed(1)} ms late` : undefined;
}

/** Unknown if a command never arrived, since the histogram holds only those that did. */
const percentileOf = ({ tally }: Measured, percentile: number): number =>
  tally.counts.undelivered > 0 ? NaN : tally.percentileMs('latency', percentile);

/** One percentile of latency, against a baseline's if there is one. */
export function latency(
  load: string,
  percentile: number,
  [own, other]: [Measured, Measured?],
  target?: number,
): Figure {
  const others = other && limitOn(other, percentile);
  return {
    load,
    measure: `p${percentile}`,
    unit: 'ms',
    value: percentileOf(own, percentile),
    baseline: other && percentileOf(other, percentile),
    target,
    limit: limitOn(own, percentile) ?? (others && others + OF_THE_BASELINE),
  };
}

/** The share of all the cores that was in use, by servers and generators together. */
export const crowding = (load: string, [own, other]: [Measured, Measured?]): Figure => ({
  load,
  measure: 'machine busy',
  unit: '%',
  value: own.tally.peaks.machineBusy * 100,
  baseline: other && other.tally.peaks.machineBusy * 100,
});

function medianOf([first, ...rest]: [Figure, ...Figure[]]): Median {
  const all = [first, ...rest];
  const { target } = first;
  const hasBaseline = first.baseline !== undefined;
  const runs = all.map(({ value, baseline = 1 }) => value / baseline);
  const limits = all.flatMap(({ limit }) => limit ?? []);
  return {
    ...first,
    value: median(all.map(({ value }) => value)),
    baseline: hasBaseline ? median(all.map(({ baseline = NaN }) => baseline)) : undefined,
    ratio: hasBaseline ? median(runs) : undefined,
    isMet: target === undefined ? undefined : median(runs) <= target,
    limit: limits.length * 2 > all.length ? limits[0] : undefined,
    runs,
  };
}

/** A ratio is taken within each run, and then the median of those. */
export function mediansOf(figures: Figure[]): Median[] {
  const alike = new Map<string, [Figure, ...Figure[]]>();
  for (const figure of figures) {
    const key = `${figure.load} ${figure.measure}`;
    alike.set(key, [figure, ...(alike.get(key) ?? [])]);
  }
  return [...alike.values()].map((runs) => medianOf(runs.reverse() as typeof runs));
}
