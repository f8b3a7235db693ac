import { checkNetwork, type Network } from '../../protocol/index.js';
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

export const readNetwork = (path: string): Network => readYaml(path, checkNetwork, TEXT_KEYS);
