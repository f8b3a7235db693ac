import { Command, InvalidArgumentError } from 'commander';
import { createReadStream } from 'node:fs';
import { causeOf } from '../../server/backup/lines.js';
import { OperatorError } from '../../server/errors.js';
import { verifyExport, type Verified } from '../../server/records/verify.js';
import { notEmpty } from '../options.js';
import { plain } from '../terminal.js';
import { counted } from '../counts.js';

function wholeHash(text: string): string {
  const hash = text.trim().toLowerCase();
  if (/^[0-9a-f]{64}$/.test(hash)) return hash;
  throw new InvalidArgumentError('A hash is 64 digits from 0 to 9 and a to f.');
}

function tailOf({ head, knownSeq }: Verified): string {
  if (knownSeq === undefined) {
    return 'To show that none is missing from the end, give --head a hash that you noted elsewhere.';
  }
  return knownSeq === head.seq
    ? 'That is the head that was given, so none is missing from the end.'
    : `The head that was given is entry ${knownSeq}. It does not vouch for those after it.`;
}

async function verify(file: string, options: { head?: string }): Promise<void> {
  const name = file === '-' ? 'Standard input' : file;
  const chunks = file === '-' ? process.stdin : createReadStream(file);
  const found = await verifyExport(chunks, options.head).catch((error: unknown) => {
    throw new OperatorError(plain(`${name} does not verify: ${causeOf(error)}.`));
  });
  const { section = 'an empty register', head, sealed } = found;
  const lines = [
    `${name} verifies: ${counted(head.seq, 'entry', 'entries')} of ${section}, unaltered and in order.`,
    `Sealed parts: ${sealed.checked.toLocaleString('en')} checked, ${sealed.withheld.toLocaleString('en')} not in this copy.`,
    `Its head is entry ${head.seq}, with the hash ${head.hash}`,
    tailOf(found),
  ];
  console.log(lines.map(plain).join('\n'));
}

const HELP = `
It needs no server, store or network file. It exits with 1, and names the first bad entry, if one
is altered, missing, repeated or out of order. Only --head can show that the end is missing.

Example:
  lineclear verify RGP-MRV.jsonl`;

export const verifyCommand = (): Command =>
  new Command('verify')
    .description('check an exported register')
    .argument('<file>', 'an export in jsonl, or - for standard input', notEmpty)
    .option('--head <hash>', 'the hash of an entry that the file must reach', wholeHash)
    .addHelpText('after', HELP)
    .action(verify);
