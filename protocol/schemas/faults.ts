import type * as z from 'zod';
import { refuse } from '../refusals/index.js';
import type { Refusal } from './receipts.js';

export interface Fault {
  path: (string | number)[];
  /** Reads on from the name of the field: "is missing". */
  message: string;
  /** In a network: where a repeated name was first used, or the kind of name that was not found. */
  repeats?: (string | number)[];
  unknown?: 'station' | 'gate' | 'board';
}

export type Checked<Value> = { ok: true; value: Value } | { ok: false; faults: Fault[] };

const KINDS: Partial<Record<string, string>> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a set of keys and values',
};

/** Plain wording for zod's issues. It never repeats the input, which may hold a PN. */
const plainly: z.core.$ZodErrorMap = (issue) => {
  if (issue.input === undefined) return 'is missing';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${KINDS[issue.expected] ?? issue.expected}`;
    case 'invalid_value':
      return `must be one of: ${issue.values.join(', ')}`;
    case 'invalid_union':
      return 'is not one that this version knows';
    case 'too_small':
      return `must be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}${unit(issue.origin)}`;
    case 'too_big':
      return `must be at most ${issue.maximum}${unit(issue.origin)}`;
    default:
      return undefined;
  }
};

const unit = (origin: string): string =>
  origin === 'string' ? ' characters' : origin === 'array' ? ' items' : '';

function faultsOf(issue: z.core.$ZodIssue): Fault[] {
  const path = issue.path.filter((key) => typeof key !== 'symbol');
  return issue.code === 'unrecognized_keys'
    ? issue.keys.map((key) => ({ path: [...path, key], message: 'is not a known key' }))
    : [{ path, message: issue.message }];
}

export function checkAgainst<Value>(schema: z.ZodType<Value>, input: unknown): Checked<Value> {
  // The wording is asked for only on failure, since passing any option slows zod down.
  const first = schema.safeParse(input);
  const result = first.success ? first : schema.safeParse(input, { error: plainly });
  return result.success
    ? { ok: true, value: result.data }
    : { ok: false, faults: result.error.issues.flatMap(faultsOf) };
}

/** Reads a request, or gives the `INVALID` refusal that names its first faults. */
export function readRequest<Value>(
  schema: z.ZodType<Value>,
  input: unknown,
): { ok: true; value: Value } | Refusal {
  const checked = checkAgainst(schema, input);
  if (checked.ok) return checked;
  const faults = checked.faults
    .slice(0, 5)
    .map(({ path, message }) => `${path.join('.') || 'the request'} ${message}`);
  return refuse('malformed', { faults });
}
