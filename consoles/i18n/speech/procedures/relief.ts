/** A proposal to send relief, a vehicle for works or a train on a block ticket. */
import type { Mission } from '../../../../protocol/schemas/parts.js';
import { sentences } from '../../../../protocol/wording.js';
import type { Say } from '../parts.js';
import type { Words } from '../words.js';

export const missionIn = (words: Words, mission: Mission, say: Say): string =>
  sentences(
    say(),
    mission.vehicle !== null && words.entry(`mission.${mission.vehicle}`),
    words.entry('mission.obstructed', mission),
    mission.relieves !== null && words.entry('mission.relieves', mission),
    words.entry('mission.clears', mission),
    mission.reason !== null && words.entry('reason', mission),
  );
