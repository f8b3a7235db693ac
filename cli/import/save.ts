/** Puts a network file in place, whole or not at all, and never over work that no sheet holds. */
import { statSync } from 'node:fs';
import { isKeyed } from '../../protocol/rulebooks/check-figures.js';
import { replaceFile } from '../../server/backup/replace-file.js';
import { OperatorError } from '../../server/errors.js';
import { causeOf } from '../../server/files/text.js';
import { readYaml } from '../../server/files/yaml.js';
import { SHEETS } from './sheets.js';

const FROM_SHEETS = ['gates', ...SHEETS.sections.columns.map(({ key }) => key)];

function contentsOf(path: string): unknown {
  try {
    return readYaml(path, (value) => ({ ok: true, value }), []);
  } catch (error) {
    if (error instanceof OperatorError) return undefined;
    throw error;
  }
}

function refuseLoss(path: string, given: object): void {
  const old = contentsOf(path);
  if (!isKeyed(old) || !Array.isArray(old.sections)) {
    throw new OperatorError(
      `${path} is there already, and is no network file. Give --out another name.`,
    );
  }
  const keys = [
    ...Object.keys(old).filter((key) => !(key in given)),
    ...old.sections
      .flatMap((section) => (isKeyed(section) ? Object.keys(section) : []))
      .filter((key) => !FROM_SHEETS.includes(key)),
  ];
  if (keys.length === 0) return;
  throw new OperatorError(
    `${path} has keys that this import would lose: ${[...new Set(keys)].join(', ')}. ` +
      'Give their flags if they have any; or give --out another name, and copy them across.',
  );
}

export async function save(path: string, text: string, given: object): Promise<void> {
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) throw new Error('it is not a file');
    if (old && old.size > 0) refuseLoss(path, given);
    await replaceFile(path, async (file) => {
      await file.writeFile(text);
      // A server may read it as another user, and it holds no secret.
      await file.chmod(old?.mode ?? 0o644);
    });
  } catch (error) {
    if (error instanceof OperatorError) throw error;
    throw new OperatorError(`Cannot write ${path}: ${causeOf(error)}.`);
  }
}
