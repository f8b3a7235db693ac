/** Hindi. This translation is machine-made, and awaits a railway's review. */
import { speechOf } from '../speech/index.js';
import type { Phrasebook, Translation } from '../translation.js';
import { alerts } from './alerts.js';
import { checks } from './checks.js';
import { entries } from './entries.js';
import { refusals } from './refusals.js';
import { common } from './screens/common.js';
import { gate } from './screens/gate.js';
import { terms } from './terms.js';

export const phrasebook: Phrasebook = { locale: 'hi-IN', refusals, checks, alerts, entries, terms };

export const translation: Translation = {
  screens: { ...common, ...gate },
  speech: speechOf(phrasebook),
};
