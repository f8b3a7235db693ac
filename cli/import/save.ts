/** Puts a network file in place, whole or not at all, and never over work that no sheet holds. */
import { statSync, type Stats } from 'node:fs';
import * as z from 'zod';
import { checkAgainst, networkSchema } from '../../protocol/index.js';
import { isKeyed } from '../../protocol/rulebooks/check-figures.js';
import { replaceFile } from '../../server/backup/replace-file.js';
import { OperatorError } from '../../server/errors.js';
import { causeOf } from '../../server/files/text.js';
import { readYaml } from '../../server/files/yaml.js';
import type { Settings } from './settings.js';
import { SHEETS } from './sheets.js';

const FROM_SHEETS = ['gates', ...SHEETS.sections.columns.map(({ key }) => key)];

const settingsSchema = networkSchema
  .omit({ stations: true, sections: true, staff: true })
  .extend({ localRules: z.unknown() })
  .partial()
  .strip();

const cannotWrite = (path: string, error: unknown): OperatorError =>
  new OperatorError(`Cannot write ${path}: ${causeOf(error)}.`);

function existing(path: string): Stats | undefined {
  try {
    const found = statSync(path, { throwIfNoEntry: false });
    if (found && !found.isFile()) throw new Error('it is not a file');
    return found;
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

function refuseLoss(path: string, old: unknown): void {
  if (!isKeyed(old) || !Array.isArray(old.sections)) {
    throw new OperatorError(
      `${path} is there already, and is no network file. Give --out another name.`,
    );
  }
  const keys = old.sections
    .flatMap((section) => (isKeyed(section) ? Object.keys(section) : []))
    .filter((key) => !FROM_SHEETS.includes(key));
  if (keys.length === 0) return;
  throw new OperatorError(
    `${path} has keys that this import would lose: ${[...new Set(keys)].join(', ')}. ` +
      'Give --out another name, and copy them across.',
  );
}

/** Those of the file to be replaced, so that a forgotten flag cannot change a division's rulebook. */
export function settingsIn(path: string): Partial<Settings> {
  if (!existing(path)?.size) return {};
  return readYaml(
    path,
    (old) => {
      refuseLoss(path, old);
      return checkAgainst(settingsSchema, old);
    },
    ['name', 'id'],
  );
}

export async function save(path: string, text: string): Promise<void> {
  // A server may read it as another user, and it holds no secret.
  const mode = existing(path)?.mode ?? 0o644;
  await replaceFile(path, async (file) => {
    await file.writeFile(text);
    await file.chmod(mode);
  }).catch((error: unknown) => {
    throw cannotWrite(path, error);
  });
}
