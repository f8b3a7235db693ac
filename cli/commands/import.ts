import { Command, InvalidArgumentError, Option } from 'commander';
import type * as z from 'zod';
import { checkAgainst, networkSchema } from '../../protocol/index.js';
import { codeOf, OperatorError } from '../../server/errors.js';
import { TEXT_LIMIT_BYTES } from '../../server/files/text.js';
import { withCommas } from '../counts.js';
import { FILE_LIMITS, inMebibytes, ROW_LIMITS } from '../import/limits.js';
import { DEFAULT_SETTINGS, type Settings } from '../import/settings.js';
import { SHEETS } from '../import/sheets.js';
import { notEmpty } from '../options.js';
import { summaryOf } from './check.js';

type Options = Partial<Settings> & { out?: string };

async function run(directory: string, { out, ...flags }: Options): Promise<void> {
  // Loaded here, so that no other command waits for the readers of spreadsheets.
  const { importSheets } = await import('../import/index.js');
  const { networkText } = await import('../import/write.js');
  const { save, settingsIn } = await import('../import/save.js');
  const kept = out === undefined ? {} : settingsIn(out);
  const { localRules, ...settings } = { ...DEFAULT_SETTINGS, ...kept, ...flags };
  const { network, notes } = await importSheets(directory, settings);
  const text = networkText(localRules === undefined ? network : { ...network, localRules });
  if (Buffer.byteLength(text) > TEXT_LIMIT_BYTES) {
    const limit = inMebibytes(TEXT_LIMIT_BYTES);
    throw new OperatorError(`The network file would be larger than ${limit}, which is the limit.`);
  }
  if (out === undefined) {
    process.stdout.on('error', (error: Error) => {
      if (codeOf(error) !== 'EPIPE') console.error(`Cannot write the network: ${error.message}.`);
      process.exitCode = 1;
    });
    process.stdout.write(text);
  } else await save(out, text);
  for (const note of notes) console.error(`Note: ${note}.`);
  console.error(`Imported ${summaryOf(network)}${out === undefined ? '' : ` into ${out}`}.`);
}

const keyOption = (flags: string, description: string, schema: z.ZodType): Option =>
  new Option(flags, description).argParser((typed) => {
    const checked = checkAgainst(schema, typed);
    if (checked.ok) return checked.value;
    throw new InvalidArgumentError(`It ${checked.faults[0]?.message ?? 'is wrong'}.`);
  });

const columnLines = Object.values(SHEETS).map(({ name, columns }) => {
  const keys = columns.map(({ key, isRequired }) => (isRequired ? key : `[${key}]`));
  return `  ${name.padEnd(9)} ${keys.join(', ')}`;
});
const rowLimits = Object.entries(ROW_LIMITS).map(([name, rows]) => `${withCommas(rows)} ${name}`);

const HELP = `
Each sheet is a .csv or an .xlsx file with these columns. Those in brackets are optional.
${columnLines.join('\n')}

Every fault is listed by file, row and column, and then nothing is written. If --out names
a network file, what no flag gives is kept from that file.

Limits: ${rowLimits.join(', ')};
${inMebibytes(FILE_LIMITS.bytes)} a file, and ${inMebibytes(FILE_LIMITS.unpackedBytes)} a workbook unpacked. docs/setup.md has the rest.

Example:
  lineclear import division --name "Secunderabad division" --out division/network.yaml`;

export function importCommand(): Command {
  const { name, railway, rulebook, timeZone } = networkSchema.shape;
  return new Command('import')
    .description('turn sheets of stations, sections, gates and staff into a network file')
    .argument('<dir>', 'the folder that holds the sheets')
    .option('--out <file>', 'write here, whole or not at all, and not to standard output', notEmpty)
    .addOption(
      keyOption('--name <name>', `the network’s name, if not "${DEFAULT_SETTINGS.name}"`, name),
    )
    .addOption(
      new Option('--rulebook <id>', `its rules, if not ${DEFAULT_SETTINGS.rulebook}`).choices(
        rulebook.options,
      ),
    )
    .addOption(keyOption('--railway <name>', 'the railway’s name, as forms print it', railway))
    .addOption(keyOption('--time-zone <zone>', 'its time zone, if not Asia/Kolkata', timeZone))
    .option('--local-rules <file>', 'its own rules, by their path from the network file', notEmpty)
    .addHelpText('after', HELP)
    .action(run);
}
