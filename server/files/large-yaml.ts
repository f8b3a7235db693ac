/**
 * Reads a file of a whole railway. The parser of smaller files explains a slip of syntax better,
 * but needs twenty times as long, and gigabytes, for all India.
 */
import {
  constructFromEvents,
  CORE_SCHEMA,
  EVENT_ID,
  getScalarValue,
  mergeTag,
  parseEvents,
  SCALAR_STYLE,
  YAMLException,
  type Event,
} from 'js-yaml';
import type { Fault } from '../../protocol/index.js';
import { OperatorError } from '../errors.js';

type Path = Fault['path'];

export interface LargeYaml {
  value: unknown;
  /** Where each path leads in the text. For a missing key, that is the item which lacks it. */
  offsetsOf: (paths: Path[]) => number[];
}

const MAX_ALIASES = 10_000;

/** Calls `visit` for each value, with its path and where it or its key begins. */
function walk(
  text: string,
  events: Event[],
  visit: (event: Event, path: Path, offset: number) => void,
): void {
  const path: Path = [];
  const open: { isMap: boolean; count: number }[] = [];
  let keyOffset = 0;
  for (const event of events) {
    if (event.type === EVENT_ID.DOCUMENT) continue;
    if (event.type === EVENT_ID.POP) {
      open.pop();
      continue;
    }
    const isScalar = event.type === EVENT_ID.SCALAR;
    const start = 'start' in event ? event.start : isScalar ? event.valueStart : event.anchorStart;
    const parent = open.at(-1);
    const index = parent ? parent.count++ : 0;
    path.length = open.length;
    if (parent?.isMap && index % 2 === 0) {
      path[open.length - 1] = isScalar ? getScalarValue(text, event) : '';
      keyOffset = start;
    } else {
      if (parent && !parent.isMap) path[open.length - 1] = index;
      visit(event, path, parent?.isMap ? keyOffset : start);
    }
    if ('start' in event) open.push({ isMap: event.type === EVENT_ID.MAPPING, count: 0 });
  }
}

function offsetsIn(text: string, events: Event[], paths: Path[]): number[] {
  const prefixes = paths.map((path) => path.map((_, i) => path.slice(0, i + 1).join('\n')));
  const offsets = new Map(prefixes.flat().map((prefix) => [prefix, -1]));
  walk(text, events, (_, path, offset) => {
    const key = path.join('\n');
    if (offsets.has(key)) offsets.set(key, offset);
  });
  return prefixes.map((keys) => Math.max(0, ...keys.map((key) => offsets.get(key) ?? 0)));
}

/** Keeps `007` and `1E3` as they were typed, by reading them as if they were quoted. */
function keepAsText(text: string, events: Event[], textKeys: readonly string[]): void {
  walk(text, events, (event, path) => {
    if (event.type !== EVENT_ID.SCALAR || event.style !== SCALAR_STYLE.PLAIN) return;
    const key = path.at(typeof path.at(-1) === 'number' ? -2 : -1);
    if (!textKeys.includes(String(key))) return;
    if (/^[\w.+~-]+$/.test(getScalarValue(text, event))) event.style = SCALAR_STYLE.SINGLE_QUOTED;
  });
}

export function parseLarge(path: string, text: string, textKeys: readonly string[]): LargeYaml {
  try {
    const events = parseEvents(text, {});
    keepAsText(text, events, textKeys);
    const options = {
      source: text,
      schema: CORE_SCHEMA.withTags(mergeTag),
      maxAliases: MAX_ALIASES,
    };
    const [value, ...others] = constructFromEvents(events, options);
    if (others.length > 0) throw new OperatorError(`${path} holds more than one YAML document.`);
    return { value, offsetsOf: (paths) => offsetsIn(text, events, paths) };
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const line = (error.mark?.line ?? 0) + 1;
    throw new OperatorError(`Cannot read ${path}, line ${line}: ${error.reason}.`);
  }
}
