import { isDeepStrictEqual } from 'node:util';
import { OperatorError } from '../errors.js';
import { jsonIn } from '../journal/walk.js';
import { BACKUP_FORMAT, BACKUP_KIND, lineSchema, signatureSchema, type Line } from './format.js';
import { causeOf, CUT_SHORT, linesOf } from './lines.js';
import { Tally } from './tally.js';

export const damaged = (fault: string): OperatorError =>
  new OperatorError(`it is damaged: ${fault}`);

function checkSignature(first: unknown): void {
  const { data } = signatureSchema.safeParse(first);
  if (!data) throw new OperatorError('it is not a lineclear backup');
  if (data.format > BACKUP_FORMAT) {
    throw new OperatorError(
      `it has format ${data.format}, which needs a newer version of lineclear`,
    );
  }
}

async function* checkedLines(path: string): AsyncGenerator<Line> {
  const tally = new Tally();
  let [number, hasEnded] = [0, false];
  for await (const bytes of linesOf(path)) {
    const json = jsonIn(bytes.toString());
    if (++number === 1) checkSignature(json);
    if (hasEnded) throw damaged(`line ${number} comes after its end`);
    const { data: line } = lineSchema.safeParse(json);
    if (!line || (line.kind === BACKUP_KIND && number > 1)) {
      throw bytes.includes('\n')
        ? damaged(`line ${number} cannot be read`)
        : new OperatorError(CUT_SHORT);
    }
    if (line.kind !== 'end') tally.add(line, bytes);
    else if (isDeepStrictEqual(line, tally.trailer())) hasEnded = true;
    else throw damaged('its contents do not match its digest and counts');
    yield line;
  }
  if (number === 0) checkSignature(undefined);
  if (!hasEnded) throw new OperatorError(CUT_SHORT);
}

/**
 * A backup's lines, from its header to its trailer. They are known to be unaltered only once the
 * last has come. An error's message is a clause about the file, such as "it is empty".
 */
export async function* readBackup(path: string): AsyncGenerator<Line> {
  try {
    yield* checkedLines(path);
  } catch (error) {
    throw new OperatorError(causeOf(error));
  }
}
