/** The sample sheets, with some files changed, and what the import makes of them. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { importSheets } from '../../cli/import/index.js';
import { DEFAULT_SETTINGS } from '../../cli/import/settings.js';
import { SAMPLES } from '../../cli/init/samples.js';
import { networkSchema } from '../../protocol/index.js';
import { OperatorError } from '../../server/errors.js';
import { scratch } from '../support/scratch.js';

export const SAMPLE = networkSchema.parse(parse(SAMPLES['network.yaml']));
export const NAMES = ['stations', 'sections', 'gates', 'staff'];

export const rowsOf = (name) =>
  SAMPLES[`${name}.csv`]
    .trim()
    .split('\n')
    .map((line) => line.split(','));

export const csvOf = (rows, delimiter = ',', end = '\n') =>
  rows.map((row) => row.join(delimiter) + end).join('');

/** A file given as null is left out, and so is the sample of a sheet that is given as .xlsx. */
export function folderWith(files = {}) {
  const directory = scratch();
  const samples = NAMES.filter((name) => !(`${name}.xlsx` in files)).map((name) => `${name}.csv`);
  const all = { ...Object.fromEntries(samples.map((file) => [file, SAMPLES[file]])), ...files };
  for (const [file, content] of Object.entries(all)) {
    if (content !== null) writeFileSync(join(directory, file), content);
  }
  return directory;
}

export const imported = (files) => importSheets(folderWith(files), DEFAULT_SETTINGS);

export const networkOf = async (files) => (await imported(files)).network;

export async function faultsOf(files) {
  const error = await imported(files).catch((thrown) => thrown);
  if (!(error instanceof OperatorError)) throw new Error('It was not refused.', { cause: error });
  const [, ...lines] = error.message.split('\n');
  return lines.map((line) => line.trim());
}
