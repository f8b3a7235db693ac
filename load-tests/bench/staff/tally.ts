/** What one spell of work came to. Times are kept in HDR histograms, in microseconds. */
import {
  build,
  decodeFromCompressedBase64,
  encodeIntoCompressedBase64,
  type Histogram,
} from 'hdr-histogram-js';

const HISTOGRAMS = ['latency', 'danger', 'lateness'] as const;
type HistogramName = (typeof HISTOGRAMS)[number];

/** A tally as it passes between processes. */
export interface PackedTally {
  histograms: Record<HistogramName, string>;
  counts: Tally['counts'];
  refused: Tally['refused'];
  peaks: Tally['peaks'];
}

/** The time on a clock that all processes of a machine share, in milliseconds. */
export const clockMs = (): number => Number(process.hrtime.bigint()) / 1e6;

export const sum = (values: number[]): number => values.reduce((all, each) => all + each, 0);

const histogram = (): Histogram => build({ highestTrackableValue: 600e6, bitBucketSize: 32 });

export class Tally {
  /** `danger` is the latency of `danger.raise` alone. `lateness` is the generator's own. */
  readonly #histograms = { latency: histogram(), danger: histogram(), lateness: histogram() };
  /** `stale` counts the times that a screen stopped being live. */
  readonly counts = { due: 0, done: 0, undelivered: 0, stale: 0 };
  /** By code and reason. */
  readonly refused: Record<string, number> = {};
  /** How busy a generator was, and all its machine's cores, and when a screen last became live. */
  readonly peaks = { busy: 0, machineBusy: 0, liveAtMs: 0 };

  static merged(parts: PackedTally[]): Tally {
    const whole = new Tally();
    const { counts, peaks } = whole;
    for (const part of parts) {
      for (const name of HISTOGRAMS) {
        whole.#histograms[name].add(decodeFromCompressedBase64(part.histograms[name]));
      }
      for (const name of Object.keys(counts) as (keyof typeof counts)[]) {
        counts[name] += part.counts[name];
      }
      for (const [code, count] of Object.entries(part.refused)) whole.refuse(code, count);
      for (const name of Object.keys(peaks) as (keyof typeof peaks)[]) {
        peaks[name] = Math.max(peaks[name], part.peaks[name]);
      }
    }
    return whole;
  }

  get refusals(): number {
    return sum(Object.values(this.refused));
  }

  record(name: HistogramName, ms: number): void {
    this.#histograms[name].recordValue(Math.max(0, Math.round(ms * 1000)));
  }

  refuse(code: string, count = 1): void {
    this.refused[code] = (this.refused[code] ?? 0) + count;
  }

  /** Takes out the refusals that a scenario sets out to cause, and says how many there were. */
  excuse(code: string): number {
    const count = this.refused[code] ?? 0;
    this.refused[code] = 0;
    return count;
  }

  percentileMs(name: HistogramName, percentile: number): number {
    return this.#histograms[name].getValueAtPercentile(percentile) / 1000;
  }

  pack(): PackedTally {
    const { counts, refused, peaks } = this;
    const histograms = Object.fromEntries(
      HISTOGRAMS.map((name) => [name, encodeIntoCompressedBase64(this.#histograms[name])]),
    ) as PackedTally['histograms'];
    return { histograms, counts, refused, peaks };
  }
}
