import { Command, Option } from 'commander';
import { pipeline } from 'node:stream/promises';
import { Directory, type Post } from '../../protocol/index.js';
import { stopped } from '../../protocol/wording.js';
import { causeOf } from '../../server/backup/lines.js';
import { codeOf } from '../../server/errors.js';
import { OperatorError, readNetwork, type Journal } from '../../server/index.js';
import { requireSqliteStore } from '../../server/journal/sqlite/store.js';
import { EXPORT_FORMATS, RegisterExport, type ExportFormat } from '../../server/records/export.js';
import { SECTION_PREFIX, sectionKey } from '../../server/rooms/register.js';
import { notEmpty, option } from '../options.js';
import {
  openStore,
  refuseTwoStores,
  storeName,
  withStoreOptions,
  type StoreOptions,
} from '../store.js';
import { counted } from '../counts.js';

/** Whoever can open the store can read every sealed part, as an inspector may. */
const VIEWER: Post = 'inspector:store';

const NAMED_AT_MOST = 20;

interface Options extends StoreOptions {
  section: string;
  format: ExportFormat;
  network?: string;
}

/** A section that has left the network file keeps its register, and a new one has none yet. */
async function refuseUnknown(journal: Journal, listed: string[], options: Options): Promise<void> {
  const { section } = options;
  if (listed.includes(section)) return;
  if ((await journal.read(sectionKey(section), 0, 1)).length > 0) return;
  const stored = (await journal.registers())
    .filter((key) => key.startsWith(SECTION_PREFIX))
    .map((key) => key.slice(SECTION_PREFIX.length));
  const ids = [...new Set([...listed, ...stored])].sort();
  const more = ids.length > NAMED_AT_MOST ? `, and ${ids.length - NAMED_AT_MOST} more` : '';
  const places = [options.network, storeName(options)].filter(Boolean).join(' or ');
  throw new OperatorError(
    `there is no such section in ${places}` +
      (ids.length > 0 ? `. There are ${ids.slice(0, NAMED_AT_MOST).join(', ')}${more}` : ''),
  );
}

async function run(options: Options): Promise<void> {
  const { section, format, network } = options;
  const layouts = network === undefined ? [] : new Directory(readNetwork(network)).layouts;
  if (options.redis === undefined) requireSqliteStore(options.data);
  const store = await openStore(options);
  try {
    await refuseUnknown(
      store.journal,
      layouts.map(({ id }) => id),
      options,
    );
    const pieces = new RegisterExport(store.journal, { section, format, viewer: VIEWER });
    await pipeline(pieces, process.stdout);
    const { seq, hash } = pieces.head;
    console.error(
      `Exported ${counted(seq, 'entry', 'entries')} of ${section}. Its head is entry ${seq}, with the hash ${hash}`,
    );
  } catch (error) {
    // The reader, such as head or less, has all that it wants.
    if (codeOf(error) === 'EPIPE') return;
    throw new OperatorError(stopped(`The export of ${section} failed: ${causeOf(error)}`));
  } finally {
    await store.close();
  }
}

const HELP = `
It writes to standard output, and servers may be running. The head's hash goes to standard error:
keep it apart from the file, for "lineclear verify --head". The file holds Private Numbers.

Example:
  lineclear export --section RGP-MRV --format jsonl --data lineclear-data > RGP-MRV.jsonl`;

export const exportCommand = (): Command =>
  withStoreOptions(
    new Command('export')
      .requiredOption('--section <id>', 'a section or a stretch, past or present', notEmpty)
      .addOption(
        new Option('--format <format>', 'jsonl to verify, or csv for a spreadsheet')
          .choices(EXPORT_FORMATS)
          .default('jsonl'),
      )
      .addOption(
        option(
          '--network <file>',
          'the network file, for a section that has no entries yet',
        ).argParser(notEmpty),
      ),
  )
    .description('write out a register')
    .addHelpText('after', HELP)
    .hook('preAction', refuseTwoStores)
    .action(run);
