import type { Rulebook } from './rulebook.js';

/** South Central Railway, up to amendment slip 18. A dagger marks a figure to be confirmed. */
export const scr2024: Rulebook = {
  id: 'scr-2024',
  speedsKmph: {
    firstTrain: 25, // SR 6.02.1(15), SR 9.12.3(15)
    reopenedLine: 25, // SR 6.02.1(17)(c)
    admission: 15, // form T/510
  },
  identityPns: {
    paper: 3, // †
    other: 1, // SR 6.02.1(5)
  },
  readBackTries: 3,
  overdueMinutes: { passenger: 10, goods: 20 }, // †
  forms: {
    edition: 'scr-2024/1',
    enquiry: 'T/A 1425',
    reply: 'T/B 1425',
    ticket: { up: 'T/C 1425', down: 'T/D 1425' },
    tsl: { absolute: 'T/D 602', automatic: 'T/E 912' },
    admission: 'T/510',
    cautionOrder: 'T/409',
    nilCautionOrder: 'T/A 409',
    memo: 'Memo',
  },
};
