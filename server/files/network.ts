import { dirname, isAbsolute, join } from 'node:path';
import {
  checkLocalRules,
  checkNetwork,
  type Checked,
  type Fault,
  type LocalRules,
  type Network,
} from '../../protocol/index.js';
import { isKeyed } from '../../protocol/rulebooks/check-figures.js';
import { OperatorError } from '../errors.js';
import { UnreadableFile } from './text.js';
import { readYaml } from './yaml.js';

const TEXT_KEYS = [
  'name',
  'code',
  'id',
  'from',
  'to',
  'board',
  'station',
  'number',
  'points',
  'gates',
  'stationLine',
];

/** The rules; or a fault of the network file, which names them; or the faults in their own file. */
interface Reading {
  rules?: LocalRules;
  fault?: Fault;
  report?: string;
}

function readLocalRules(networkPath: string, named: string, rulebook: unknown): Reading {
  const path = isAbsolute(named) ? named : join(dirname(networkPath), named);
  try {
    return { rules: readYaml(path, (input) => checkLocalRules(input, rulebook), ['id']) };
  } catch (error) {
    if (!(error instanceof OperatorError)) throw error;
    if (!(error instanceof UnreadableFile)) return { report: error.message };
    const message = `leads to ${path}, but ${error.reason}: give its path from this file’s folder`;
    return { fault: { path: ['localRules'], message } };
  }
}

/** Reads a network file and the local rules that it names, or throws every fault in both. */
export function readNetwork(path: string): Network {
  const reports: string[] = [];
  const check = (input: unknown): Checked<Network> => {
    if (!isKeyed(input) || typeof input.localRules !== 'string') return checkNetwork(input);
    const { localRules, ...rest } = input;
    const { rules, fault, report } = readLocalRules(path, localRules, input.rulebook);
    if (report) reports.push(report);
    const checked = checkNetwork(rules ? { ...rest, localRules: rules } : rest);
    return fault ? { ok: false, faults: [fault, ...(checked.ok ? [] : checked.faults)] } : checked;
  };
  try {
    const network = readYaml(path, check, TEXT_KEYS);
    if (reports.length === 0) return network;
  } catch (error) {
    if (!(error instanceof OperatorError)) throw error;
    reports.unshift(error.message);
  }
  throw new OperatorError(reports.join('\n'));
}
