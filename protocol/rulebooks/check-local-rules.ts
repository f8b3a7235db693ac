import * as z from 'zod';
import { checkAgainst, type Checked, type Fault } from '../schemas/faults.js';
import { localRulesSchema, type LocalRules } from '../schemas/local-rules.js';
import type { Network } from '../schemas/network.js';
import { isKeyed, viewFaults } from './check-figures.js';
import { resolveWording } from './check-wording.js';
import { RULEBOOKS, type Rulebook } from './index.js';

const builtIn = (id: unknown): Rulebook | undefined =>
  typeof id === 'string' ? RULEBOOKS.get(id) : undefined;

/** A heading whose lines have all been taken out reads as null, and asks for no change. */
function withoutBareHeadings(input: Record<string, unknown>): Record<string, unknown> {
  const filled = (group: Record<string, unknown>): Record<string, unknown> =>
    Object.fromEntries(Object.entries(group).filter(([, value]) => value !== null));
  const kept = filled(input);
  for (const key of ['noCommunication', 'wording']) {
    if (isKeyed(kept[key])) kept[key] = filled(kept[key]);
  }
  return kept;
}

/** The keys that may stand at a path, if it leads to a fixed set of them. */
function keysAt(schema: unknown, path: Fault['path']): string[] | undefined {
  if (schema instanceof z.ZodOptional) return keysAt(schema.unwrap(), path);
  const [step, ...rest] = path;
  if (schema instanceof z.ZodRecord) return keysAt(schema.valueType, rest);
  if (schema instanceof z.ZodArray) return keysAt(schema.element, rest);
  if (!(schema instanceof z.ZodObject)) return undefined;
  return step === undefined ? Object.keys(schema.shape) : keysAt(schema.shape[step], rest);
}

function withKnownKeys({ path, message }: Fault): Fault {
  const keys = keysAt(localRulesSchema, path.slice(0, -1));
  const isUnknown = keys && path.length > 0 && !keys.includes(String(path.at(-1)));
  return { path, message: isUnknown ? `${message}: use one of ${keys.join(', ')}` : message };
}

function* nameFaults(id: unknown, base?: Rulebook, networks?: Rulebook): Generator<Fault> {
  if (typeof id === 'string' && builtIn(id.toLowerCase())) {
    const message = `is ${id}, which is a built-in rulebook: entries record this name, so give one of your own`;
    yield { path: ['id'], message };
  }
  if (base && networks && base !== networks) {
    const message = `is ${base.id}, but the network file’s rulebook is ${networks.id}: make the two the same`;
    yield { path: ['extends'], message };
  }
}

/** Gives a railway's own rules, or every fault in them. `rulebook` is the network file's. */
export function checkLocalRules(given: unknown, rulebook?: unknown): Checked<LocalRules> {
  if (!isKeyed(given)) return checkAgainst(localRulesSchema, given);
  const input = withoutBareHeadings(given);
  const shaped = checkAgainst(localRulesSchema, input);
  const faults = shaped.ok ? [] : shaped.faults.map(withKnownKeys);
  faults.push(...nameFaults(input.id, builtIn(input.extends), builtIn(rulebook)));
  const base = builtIn(input.extends) ?? builtIn(rulebook);
  if (!base) return { ok: false, faults };
  const { wording, faults: inWording } = resolveWording(input.wording, base);
  faults.push(...viewFaults(input, base, faults), ...inWording);
  if (!shaped.ok || faults.length > 0) return { ok: false, faults };
  const value: LocalRules = { ...shaped.value, wording };
  if (Object.keys(wording).length === 0) delete value.wording;
  return { ok: true, value };
}

const NOT_RULES: Fault = {
  path: [],
  message: 'must be the path of one file, which readNetwork reads, or the rules themselves',
};

/** Checks a network's `localRules`, and has `checkRest` check all else. */
export function withLocalRules(
  input: unknown,
  checkRest: (input: unknown) => Checked<Network>,
): Checked<Network> {
  if (!isKeyed(input) || input.localRules === undefined) return checkRest(input);
  const { localRules, ...rest } = input;
  const network = checkRest(rest);
  const own: Checked<LocalRules> = isKeyed(localRules)
    ? checkLocalRules(localRules, input.rulebook)
    : { ok: false, faults: [NOT_RULES] };
  if (network.ok && own.ok) return { ok: true, value: { ...network.value, localRules: own.value } };
  const within = (own.ok ? [] : own.faults).map(({ path, message }) => ({
    path: ['localRules', ...path],
    message,
  }));
  return { ok: false, faults: [...(network.ok ? [] : network.faults), ...within] };
}
