import { Command } from 'commander';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { OperatorError } from '../../server/errors.js';
import { causeOf } from '../../server/files/text.js';
import { DEFAULT_HOST, DEFAULT_PORT } from '../../server/start.js';
import { SAMPLES } from '../init/samples.js';
import { plain } from '../terminal.js';

const FILES = Object.keys(SAMPLES);

/** A sample beside an office's own workbook of the same name would stop the import. */
function isInTheWay(file: string): boolean {
  const { name, ext } = parse(file.toLowerCase());
  return FILES.includes(name + ext) || (ext === '.xlsx' && FILES.includes(`${name}.csv`));
}

function write(directory: string): void {
  mkdirSync(directory, { recursive: true });
  const found = readdirSync(directory).filter(isInTheWay);
  if (found.length > 0) {
    throw new OperatorError(
      `${directory} already has ${found.join(', ')}, so nothing was written. Give init a new folder.`,
    );
  }
  for (const [file, text] of Object.entries(SAMPLES)) {
    writeFileSync(join(directory, file), text, { flag: 'wx' });
  }
}

/** As a shell must be given it. */
const quoted = (path: string): string =>
  /^[\p{L}\p{M}\d_./:-]+$/u.test(path) ? path : `'${path.replaceAll("'", `'\\''`)}'`;

function nextSteps(directory: string): string {
  const network = quoted(join(directory, 'network.yaml'));
  return `Wrote ${FILES.join(', ')} in ${directory}.
They describe a small invented line, which works as it is. Next:

1. Put your own stations, sections, gates and staff in the sheets, as .csv or .xlsx. Then:
     lineclear import ${quoted(directory)} --name "Our division" --out ${network}
   Or leave the sheets, and edit the network file itself.
2. Check it:
     lineclear check ${network}
3. Give everyone a first password:
     lineclear staff first-passwords --network ${network} --out passwords.csv
4. Start the server:
     lineclear serve --network ${network}
5. Open http://${DEFAULT_HOST}:${DEFAULT_PORT} in two tabs, and sign in as the SMs at the two ends of a
   section (sm-a and sm-b in the sample), with their passwords from that sheet. Each takes duty.
   One types a train's number and asks Line Clear, the other grants it, and the first reads the
   Private Number back.

docs/setup.md has the columns, and more about each step.`;
}

function init(directory: string): void {
  try {
    write(directory);
  } catch (error) {
    if (error instanceof OperatorError) throw error;
    throw new OperatorError(`Cannot write in ${directory}: ${causeOf(error)}.`);
  }
  console.log(nextSteps(plain(directory)));
}

export const initCommand = (): Command =>
  new Command('init')
    .description('write a commented network file and sample sheets, and say what to do next')
    .argument('[dir]', 'the folder to write them in; nothing in it is overwritten', '.')
    .action(init);
