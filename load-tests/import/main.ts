/** Times `import` and `check` at one size and at ten times that size, in one run. */
import { Command } from 'commander';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { importSheets } from '../../cli/import/index.js';
import { DEFAULT_SETTINGS } from '../../cli/import/settings.js';
import { networkText } from '../../cli/import/write.js';
import { readNetwork } from '../../server/files/network.js';
import { exitOnSignals, whole } from '../command-line.js';
import { makeDirectory } from '../rig/directory.js';
import { table, type Row } from '../table.js';
import { FORMATS, sheetsOf, writeSheets } from './sheets.js';

const FACTOR = 10;

const { stations, runs } = new Command('npm run bench:import --')
  .description('Times import and check, without the start of the process, at two sizes.')
  .option('--stations <n>', 'at the larger size; all India by default', whole(20, 25_000), 9000)
  .option('--runs <n>', 'how many times to run each, of which the median counts', whole(1, 99), 5)
  .parse()
  .opts<{ stations: number; runs: number }>();

interface Size {
  directory: string;
  rows: number;
}

function prepare(count: number, format: string): Size {
  const [directory, sheets] = [makeDirectory('import'), sheetsOf(count)];
  writeSheets(directory, sheets, format);
  return { directory, rows: Object.values(sheets).reduce((sum, rows) => sum + rows.length - 1, 0) };
}

async function importing({ directory }: Size): Promise<void> {
  const { network } = await importSheets(directory, DEFAULT_SETTINGS);
  writeFileSync(join(directory, 'network.yaml'), networkText(network));
}

const checking = ({ directory }: Size): unknown => readNetwork(join(directory, 'network.yaml'));

const median = (values: number[]): number =>
  values.toSorted((one, other) => one - other)[Math.floor(values.length / 2)] ?? NaN;

/** The sizes take turns, after a round that warms the compiler, so that noise falls on both. */
async function compare(work: string, sizes: Size[], act: (size: Size) => unknown): Promise<Row> {
  const seconds = sizes.map((): number[] => []);
  for (let run = 0; run <= runs; run++) {
    for (const [i, size] of sizes.entries()) {
      const start = performance.now();
      await act(size);
      if (run > 0) seconds[i]?.push((performance.now() - start) / 1000);
    }
  }
  const [small = NaN, large = NaN] = seconds.map(median);
  return {
    work,
    smallRows: sizes[0]?.rows ?? 0,
    smallSeconds: Number(small.toFixed(3)),
    largeRows: sizes[1]?.rows ?? 0,
    largeSeconds: Number(large.toFixed(3)),
    ratio: Number((large / small).toFixed(1)),
  };
}

exitOnSignals();
const rows: Row[] = [];
let sizes: Size[] = [];
for (const format of FORMATS) {
  sizes = [Math.round(stations / FACTOR), stations].map((count) => prepare(count, format));
  rows.push(await compare(`import ${format}`, sizes, importing));
}
rows.push(await compare('check', sizes, checking));
console.log(table(rows));
