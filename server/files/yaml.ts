import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
  type Document,
  type ErrorCode,
} from 'yaml';
import type { Checked, Fault } from '../../protocol/index.js';
import { messageOf, OperatorError } from '../errors.js';
import { parseLarge, type LargeYaml } from './large-yaml.js';
import { readText } from './text.js';

interface Located {
  line: number;
  message: string;
}

/** About a thousand stations with their staff. */
const LARGE_CHARACTERS = 512 * 1024;

const QUOTE = 'If this is text, put it in quotes.';

/** What a colon, a brace or a star in unquoted text leads to. */
const UNQUOTED: readonly ErrorCode[] = ['BLOCK_AS_IMPLICIT_KEY', 'UNEXPECTED_TOKEN'];

/** Keeps `007` and `1E3` as they were typed, under the keys that hold text. */
function keepAsText(document: Document, textKeys: readonly string[]): void {
  visit(document, {
    Pair(_, { key, value }) {
      if (!isScalar(key) || !textKeys.includes(String(key.value))) return;
      for (const item of isSeq(value) ? value.items : [value]) {
        if (isScalar(item) && typeof item.value !== 'string' && item.source)
          item.value = item.source;
      }
    },
  });
}

/** Where a path leads in the text. For a missing key, that is the item which lacks it. */
function offsetOf(document: Document, path: Fault['path']): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const step of path) {
    const pair = isMap(node)
      ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step)
      : undefined;
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const marker = pair?.key ?? node;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
  }
  return offset;
}

const nameOf = (path: Fault['path']): string =>
  path
    .map((step) => (typeof step === 'number' ? `[${step + 1}]` : `.${step}`))
    .join('')
    .slice(1) || 'the file';

/** It looks like a space and is none, and the parser's own words for it name something else. */
const noBreakSpaces = (text: string): Located[] =>
  text.split('\n').flatMap((typed, i) =>
    /^[ -]*([^:#]+:)?\u00A0/.test(typed)
      ? [
          {
            line: i + 1,
            message: 'it has a no-break space, as pasted text may: type a plain one',
          },
        ]
      : [],
  );

function refusal(path: string, faults: Located[]): OperatorError {
  const lines = faults
    .toSorted((one, other) => one.line - other.line)
    .map(({ line, message }) => `  line ${line}: ${message}`);
  const count = faults.length === 1 ? 'a fault' : `${faults.length} faults`;
  return new OperatorError(`${path} has ${count}:\n${lines.join('\n')}`);
}

/** YAML takes a text that starts with `*`, as bold words do, for a reference to an anchor. */
function refuseStrayAlias(
  path: string,
  document: Document,
  lineAt: (offset: number) => number,
): void {
  const anchors = new Set<string>();
  visit(document, {
    Node(_, node) {
      if (node.anchor) anchors.add(node.anchor);
      if (!isAlias(node) || anchors.has(node.source)) return;
      const line = lineAt(node.range?.[0] ?? 0);
      throw new OperatorError(`Cannot read ${path}, line ${line}: * names no anchor. ${QUOTE}`);
    },
  });
}

function valueOf(path: string, document: Document): unknown {
  try {
    return document.toJS({ maxAliasCount: 10_000 });
  } catch (error) {
    throw new OperatorError(`Cannot read ${path}: ${messageOf(error)}.`);
  }
}

const located = ({ path, message }: Fault, line: number): Located => ({
  line,
  message: `${nameOf(path)} ${message}`,
});

function largeFaults(text: string, { offsetsOf }: LargeYaml, faults: Fault[]): Located[] {
  const lines = new LineCounter();
  for (const { index } of text.matchAll(/(?<=^|\n)/g)) lines.addNewLine(index);
  const offsets = offsetsOf(faults.map(({ path }) => path));
  return faults.map((fault, i) => located(fault, lines.linePos(offsets[i] ?? 0).line));
}

/** Reads and checks a YAML file, or throws every fault in it, by line. */
export function readYaml<Value>(
  path: string,
  check: (input: unknown) => Checked<Value>,
  textKeys: readonly string[],
): Value {
  const text = readText(path);
  if (text.length > LARGE_CHARACTERS) {
    const large = parseLarge(path, text, textKeys);
    const checked = check(large.value);
    if (checked.ok) return checked.value;
    throw refusal(path, largeFaults(text, large, checked.faults));
  }
  const lineCounter = new LineCounter();
  const lineAt = (offset: number): number => Math.max(1, lineCounter.linePos(offset).line);
  const options = { lineCounter, prettyErrors: false, merge: true, logLevel: 'error' } as const;
  const document = parseDocument(text, options);
  const faults = document.errors.map(({ pos, code, message }) => ({
    line: lineAt(pos[0]),
    message: UNQUOTED.includes(code) ? `${message}. ${QUOTE}` : message,
  }));
  // A repeated key leaves the structure sound. After other syntax errors it cannot be trusted.
  if (document.errors.some(({ code }) => code !== 'DUPLICATE_KEY')) {
    throw refusal(path, [...noBreakSpaces(text), ...faults]);
  }
  if (!document.contents) throw new OperatorError(`${path} is empty.`);

  refuseStrayAlias(path, document, lineAt);
  keepAsText(document, textKeys);
  const checked = check(valueOf(path, document));
  if (checked.ok && faults.length === 0) return checked.value;
  for (const fault of checked.ok ? [] : checked.faults) {
    faults.push(located(fault, lineAt(offsetOf(document, fault.path))));
  }
  throw refusal(path, faults);
}
