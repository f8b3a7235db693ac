/** Telugu. This translation is machine-made, and awaits a railway's review. */
import { bookOf } from '../speech/book.js';
import { speechOf } from '../speech/index.js';
import type { Phrasebook, Translation } from '../translation.js';
import { alerts } from './alerts.js';
import { checks } from './checks.js';
import { entries } from './entries.js';
import { equipment } from './procedures/equipment.js';
import { ibs } from './procedures/ibs.js';
import { relief } from './procedures/relief.js';
import { signals } from './procedures/signals.js';
import { stretch } from './procedures/stretch.js';
import { refusals } from './refusals.js';
import { common } from './screens/common.js';
import { gate } from './screens/gate.js';
import { terms } from './terms.js';

export const phrasebook: Phrasebook = bookOf('te-IN', [
  { refusals, checks, alerts, entries, terms },
  signals,
  equipment,
  ibs,
  relief,
  stretch,
]);

export const translation: Translation = {
  screens: { ...common, ...gate },
  speech: speechOf(phrasebook),
};
