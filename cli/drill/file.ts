import { dirname, resolve } from 'node:path';
import * as z from 'zod';
import { OTHER_CODES, RULE_CODES } from '../../protocol/constants.js';
import {
  checkAgainst,
  Directory,
  type Checked,
  type Layout,
  type Network,
} from '../../protocol/index.js';
import { builtInRulebook } from '../../protocol/schemas/local-rules.js';
import { post } from '../../protocol/schemas/primitives.js';
import { readYaml } from '../../server/files/yaml.js';
import { OperatorError, readNetwork } from '../../server/index.js';

const code = z.enum([...RULE_CODES, ...OTHER_CODES]);

/** Keys that are not listed here are the command's fields. */
const stepSchema = z.looseObject({
  by: post,
  /** Another register of the drill's stretch. */
  in: z.string().optional(),
  staff: z.string().optional(),
  do: z.string(),
  refused: z.preprocess((codes) => [codes].flat(), z.array(code).min(1)).optional(),
  gives: z.record(z.string(), z.unknown()).optional(),
  label: z.string().optional(),
});

const drillSchema = z.strictObject({
  title: z.string().optional(),
  network: z.string(),
  section: z.string(),
  rulebook: z.string().optional(),
  steps: z.array(stepSchema).min(1, 'must list at least one step'),
});

const TEXT_KEYS = [
  'title',
  'section',
  'rulebook',
  'staff',
  'label',
  'train',
  'trains',
  'lastTrain',
  'gate',
  'in',
  'signal',
  'clearsTo',
  'lastVehicle',
];

export type Step = z.infer<typeof stepSchema>;

export interface Drill {
  title: string | undefined;
  directory: Directory;
  layout: Layout;
  steps: Step[];
}

type Script = z.infer<typeof drillSchema>;

/** A network file that sits among the drills, so that `drills/*.yaml` can be given whole. */
const isNetwork = (input: unknown): boolean =>
  typeof input === 'object' && input !== null && 'stations' in input && !('steps' in input);

const checkScript = (input: unknown): Checked<Script | undefined> =>
  isNetwork(input) ? { ok: true, value: undefined } : checkAgainst(drillSchema, input);

/** A drill that names a built-in rulebook expects its figures, so local rules are set aside. */
function underRulebook(path: string, network: Network, id: string | undefined): Network {
  const { localRules, ...rest } = network;
  if (id === undefined || id === localRules?.id) return network;
  const rulebook = builtInRulebook.safeParse(id).data;
  if (rulebook) return { ...rest, rulebook };
  const known = [...builtInRulebook.options, ...(localRules ? [localRules.id] : [])];
  throw new OperatorError(`${path}: rulebook must be one of: ${known.join(', ')}.`);
}

/** Gives nothing for a network file. */
export function readDrill(path: string): Drill | undefined {
  const script = readYaml(path, checkScript, TEXT_KEYS);
  if (!script) return undefined;
  const network = readNetwork(resolve(dirname(path), script.network));
  const directory = new Directory(underRulebook(path, network, script.rulebook));
  const layout = directory.layouts.find(({ id }) => id === script.section);
  if (!layout)
    throw new OperatorError(`${path}: ${script.network} has no section ${script.section}.`);
  return { title: script.title, directory, layout, steps: script.steps };
}
