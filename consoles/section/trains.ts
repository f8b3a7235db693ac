import type { Train } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { directionName, lineName } from './words.js';

type Way = Pick<Train, 'direction' | 'line' | 'wrongLine'>;

/** Which way a train goes, and by which line. */
export const runName = ({ direction, line, wrongLine }: Way): string =>
  t(wrongLine ? 'run.wrong-line' : 'run', {
    direction: directionName(direction),
    line: lineName(line),
  });
