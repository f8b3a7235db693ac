import { cpus, release, totalmem, type } from 'node:os';
import { table, type Row } from '../table.js';
import type { Median } from './figures.js';
import type { Outcome } from './run.js';

export const machine = (): string =>
  `${cpus().length} cores of ${cpus()[0]?.model ?? 'a processor'}, ` +
  `${Math.round(totalmem() / 2 ** 30)} GB, ${type()} ${release()}, Node ${process.versions.node}`;

function shown(value: number | undefined, unit: string): string {
  if (value === undefined) return '';
  if (!Number.isFinite(value)) return 'unknown';
  const digits = value.toLocaleString('en', { maximumSignificantDigits: value < 1 ? 2 : 3 });
  return /^\p{L}/u.test(unit) ? `${digits} ${unit}` : digits + unit;
}

function rowOf(figure: Median, index: number, all: Median[]): Row {
  const { load, measure, unit, value, baseline, ratio, target, isMet, limit } = figure;
  const verdict = isMet === undefined ? [] : [isMet ? 'met' : 'MISSED'];
  return {
    load: all[index - 1]?.load === load ? '' : load,
    measure,
    lineclear: shown(value, unit),
    baseline: shown(baseline, unit),
    ratio: shown(ratio, '×'),
    target: shown(target, ratio === undefined ? unit : '×'),
    verdict: [...verdict, ...(limit ? [`generator ${limit}`] : [])].join('; '),
  };
}

export function textOf({ passed, figures, problems }: Outcome): string {
  const missed = figures.filter(({ isMet }) => isMet === false).length;
  const verdict = passed
    ? `Passed: nothing was undelivered, or refused without cause. Targets missed: ${missed}.`
    : 'FAILED';
  return `${[table(figures.map(rowOf)), machine(), [verdict, ...problems].join('\n')].join('\n\n')}\n`;
}
