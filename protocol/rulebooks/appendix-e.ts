import type { Rulebook } from './rulebook.js';
import { scr2024 } from './scr-2024.js';

/** Parts I(II) and III */
const WITHOUT_COMMUNICATION = { speedKmph: 25, poorViewKmph: 8, intervalMinutes: 15 };

/** Appendix E to GR 9.12, which covers the automatic system alone. The rest is as `scr-2024`. */
export const appendixE: Rulebook = {
  ...scr2024,
  id: 'appendix-e',
  speedsKmph: { ...scr2024.speedsKmph, automaticWrongLine: 25 }, // Part II(I)(12)
  noCommunication: {
    ...scr2024.noCommunication,
    automatic: WITHOUT_COMMUNICATION,
    singleLine: WITHOUT_COMMUNICATION,
  },
  followsAfterRunningTime: true, // Part III(I)(19)
  automaticTsl: {
    rule: 'Appendix E, Part II(I)',
    paragraphs: { 4: 3, 5: 4, 7: 8, 8: 9, 9: 4, 10: 4, 11: 4, 12: 4, 13: 10, 17: 14, 18: 15 },
    separatePapers: true,
  },
  signalFailure: {
    rule: 'Appendix E, Part I(I)',
    grantChecks: [...scr2024.signalFailure.grantChecks, 'points-locked'], // Part I(I)(3)
  },
  forms: {
    ...scr2024.forms,
    edition: 'appendix-e/1',
    tsl: { ...scr2024.forms.tsl, automatic: 'Annexure B' },
    signalFailure: 'Annexure C',
    interruption: { ...scr2024.forms.interruption, automatic: 'Annexure A' },
    interruptionPapers: ['Annexure B', scr2024.forms.cautionOrder], // Part I(II)(4)
  },
};
