/** The files named here import no rule, since every rule's terms depend on this list. */
import type { Influence } from '../engine/influence.js';
import { aloneInfluence } from './alone/influence.js';
import { interruptionInfluence } from './interruption/influence.js';
import { restorationInfluence } from './restoration/influence.js';
import { instrumentInfluence } from './signals/instrument-influence.js';
import { ibsInfluence } from './ibs/influence.js';
import { episodeInfluence } from './records/episodes.js';
import { reliefInfluence } from './relief/influence.js';
import { signalInfluence } from './signals/influence.js';
import { overrunInfluence } from './signals/overrun-influence.js';
import { stretchInfluence } from './stretch/influence.js';

/** In the order in which they amend a train's terms. Relief settles the line that the rest test. */
export const INFLUENCES: readonly Influence[] = [
  stretchInfluence,
  reliefInfluence,
  instrumentInfluence,
  ibsInfluence,
  signalInfluence,
  overrunInfluence,
  aloneInfluence,
  interruptionInfluence,
  restorationInfluence,
  episodeInfluence,
];
