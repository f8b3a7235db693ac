import type { Rulebook } from './rulebook.js';

/** South Central Railway, up to amendment slip 18. A dagger marks a figure to be confirmed. */
export const scr2024: Rulebook = {
  id: 'scr-2024',
  speedsKmph: {
    firstTrain: 25, // SR 6.02.1(15), SR 9.12.3(15)
    reopenedLine: 25, // SR 6.02.1(17)(c)
    admission: 15, // form T/510
    automaticWrongLine: null,
    signalFailureFirstTrain: 25, // form T/D 912
    signalFailurePoorView: 10, // form T/D 912
    facingPoints: 15, // form T/D 912
    lastStopSignal: 10, // SR 9.06.2
    ibsAtOn: 15, // SR 3.75.4
    ibsPoorView: 8, // SR 3.75.4
    relief: 15, // SR 6.09.9.4; † for other relief
    reliefPoorView: 10, // the same
  },
  ibsWaitMinutes: 5, // SR 3.75.4
  noCommunication: {
    automatic: { speedKmph: 15, poorViewKmph: 10, intervalMinutes: 25 }, // form T/B 912; interval †
    absolute: { speedKmph: 25, poorViewKmph: 10, intervalMinutes: 30 }, // †
    singleLine: { speedKmph: 15, poorViewKmph: 10, intervalMinutes: 30 }, // form T/B 602; interval †
  },
  followsAfterRunningTime: false,
  automaticTsl: { rule: 'SR 9.12.3', separatePapers: false },
  // SR 9.06.2 gives the rule's number, and form T/D 912 its figures. The check is †.
  signalFailure: { rule: 'SR 9.12.2(A)', grantChecks: ['sidings-locked'] },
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
    signalFailure: 'T/D 912',
    advanceAuthority: 'T/369(1)',
    passSignal: 'T/369(3b)',
    restartMemo: 'Restart memo',
    failureRegister: 'Failure register',
    disconnection: 'T/351',
    ibsTelephone: 'IBS authority',
    relief: { absolute: 'T/A 602', automatic: 'T/C 912' },
    dividedTrain: 'T/609',
    blockTicket: 'T/J 602',
    pilotInMemo: 'Pilot-in memo',
    works: {
      'tower-car': { back: 'T/1708', through: 'T/A 1708' },
      'track-machine': { back: 'T/465', through: 'T/A 465' },
      'material-train': { back: 'T/462', through: 'T/A 462' },
    },
    interruption: { absolute: 'T/C 602', automatic: 'T/B 912' },
    interruptionPapers: [],
    opening: 'T/B 602',
    conditionalTicket: { up: 'T/G 602', down: 'T/H 602' },
    carriedEnquiry: 'T/E 602',
    carriedReply: 'T/F 602',
    restoration: 'T/I 602',
  },
};
