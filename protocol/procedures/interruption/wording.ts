import type { Carried } from '../../schemas/procedures/alone.js';
import { sentences } from '../../wording.js';

export const trainsText = (trains: number): string =>
  trains === 0 ? 'no train' : `${trains} ${trains === 1 ? 'train' : 'trains'}`;

export const carriedText = ({ opens, grants, asks, line }: Carried): string =>
  sentences(
    opens
      ? `It opens communication over the ${line} line, and gives conditional Line Clear for its own return.`
      : `Conditional Line Clear is given for ${trainsText(grants)} over the ${line} line, once it has arrived complete.`,
    `Line Clear is asked for ${trainsText(asks)}.`,
  );
