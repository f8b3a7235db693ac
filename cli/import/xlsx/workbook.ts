/** What a workbook's worksheets share: their names, the strings and the number formats. */
import { posix } from 'node:path';
import { tidy, UnreadableSheet } from '../grid.js';
import { FILE_LIMITS, tooMany } from '../limits.js';
import { formatOf, type Format } from './formats.js';
import type { Listener, Package } from './package.js';

export interface Worksheet {
  name: string;
  path: string;
  isHidden: boolean;
}

export interface Workbook {
  worksheets: Worksheet[];
  strings: string[];
  /** By a cell's style. */
  formats: Format[];
}

type Relations = Map<string | undefined, { type: string; path: string }>;

export const unescaped = (text: string): string =>
  text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** Joins the runs of a string, in whatever fonts, and leaves out its guide to pronunciation. */
export class Runs {
  #text = '';
  #isPhonetic = false;

  open(tag: string): void {
    if (tag === 'rPh') this.#isPhonetic = true;
  }

  close(tag: string, text: string): void {
    if (tag === 'rPh') this.#isPhonetic = false;
    if (tag === 't' && !this.#isPhonetic) this.#text += text;
  }

  take(): string {
    const text = tidy(unescaped(this.#text));
    this.#text = '';
    return text;
  }
}

async function relationsOf(parts: Package, owner: string): Promise<Relations> {
  const { dir, base } = posix.parse(owner);
  const relations: Relations = new Map();
  const open: Listener['open'] = (tag, { Id, Type = '', Target = '' }) => {
    if (tag !== 'Relationship') return;
    const path = posix.resolve('/', dir, Target).slice(1);
    relations.set(Id, { type: posix.basename(Type), path });
  };
  const path = posix.join(dir, '_rels', `${base}.rels`);
  if (parts.has(path)) await parts.read(path, { open });
  return relations;
}

const pathOf = (relations: Relations, wanted: string): string | undefined =>
  [...relations.values()].find(({ type }) => type === wanted)?.path;

async function stringsIn(parts: Package, path: string): Promise<string[]> {
  const [strings, runs] = [new Array<string>(), new Runs()];
  await parts.read(path, {
    open: (tag) => runs.open(tag),
    close(tag, text) {
      runs.close(tag, text);
      if (tag !== 'si' || strings.push(runs.take()) <= FILE_LIMITS.cells) return;
      throw new UnreadableSheet(tooMany('cells', FILE_LIMITS.cells));
    },
  });
  return strings;
}

async function formatsIn(parts: Package, path: string): Promise<Format[]> {
  const own = new Map<number, Format>();
  const formats: Format[] = [];
  let list = '';
  await parts.read(path, {
    open(tag, { numFmtId = '0', formatCode }) {
      const id = Number(numFmtId);
      if (['numFmts', 'cellXfs', 'cellStyleXfs', 'dxfs'].includes(tag)) list = tag;
      if (tag === 'numFmt' && list === 'numFmts') own.set(id, formatOf(id, formatCode));
      if (tag === 'xf' && list === 'cellXfs') formats.push(own.get(id) ?? formatOf(id));
    },
  });
  return formats;
}

export async function readWorkbook(parts: Package): Promise<Workbook> {
  const main = pathOf(await relationsOf(parts, ''), 'officeDocument') ?? 'xl/workbook.xml';
  if (!parts.has(main) || !/workbook[^/]*\.xml$/i.test(main)) {
    throw new UnreadableSheet('is a zip file, but no .xlsx workbook: save it as .xlsx or .csv');
  }
  const relations = await relationsOf(parts, main);
  const worksheets: Worksheet[] = [];
  await parts.read(main, {
    open(tag, { name = '', state = 'visible', ...rest }) {
      if (tag !== 'sheet') return;
      const id = Object.entries(rest).find(([key]) => key.endsWith(':id'))?.[1];
      const { type, path = '' } = relations.get(id) ?? {};
      if (type === 'worksheet') worksheets.push({ name, path, isHidden: state !== 'visible' });
      if (worksheets.length <= FILE_LIMITS.worksheets) return;
      throw new UnreadableSheet(tooMany('worksheets', FILE_LIMITS.worksheets));
    },
  });
  const [strings, styles] = [pathOf(relations, 'sharedStrings'), pathOf(relations, 'styles')];
  return {
    worksheets,
    strings: strings && parts.has(strings) ? await stringsIn(parts, strings) : [],
    formats: styles && parts.has(styles) ? await formatsIn(parts, styles) : [],
  };
}
