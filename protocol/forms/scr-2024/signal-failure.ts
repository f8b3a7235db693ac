/** T/D 912, after the model in Appendix XV. */
import type { Template } from '../template.js';
import {
  cautionTable,
  DRIVER,
  driverSigns,
  GUARD,
  guardSigns,
  handedWith,
  issuedAt,
  lineClearReceived,
  masterSigns,
  RECORD,
  runAtAGlance,
  signalTable,
  strikeNote,
  toDriver,
} from './parts.js';

const OVER = 'over the {line} line from {station} to {otherStation}';

export const signalFailure: Template = {
  form: 'T/D 912',
  number: 'T/D 912',
  title:
    'Authority for Working of Trains during Prolonged Signal Failure in Automatic Block System',
  ink: 'red',
  role: 'signal-failure',
  states: ['first-train'],
  dense: true,
  copies: [DRIVER, GUARD, RECORD],
  parts: [
    runAtAGlance(),
    issuedAt,
    toDriver,
    handedWith,
    { heading: 'Authority to proceed' },
    { label: '1.', text: lineClearReceived },
    {
      label: '2.',
      text: 'Start from line No. {stationLine} here, and run as far as the Home signal of {otherStation}. **From there, obey that signal**, or the directions of its Station Master.',
    },
    { heading: 'Authority to pass signals at ON' },
    {
      text: 'You may pass at ON these departure signals, and the automatic signals on the way. At each that protects points or is interlocked with an LC gate, first see a Proceed hand signal from a railway servant in uniform.',
    },
    signalTable,
    { heading: 'Caution order' },
    {
      label: '*1.',
      applies: 'firstTrain',
      text: `Yours is the **first train** ${OVER} since the signals failed. Run at no more than **{signalFailureFirstTrainKmph} km/h** with a clear view, and **{signalFailurePoorViewKmph} km/h** with a poor one. Obey any lower limit.`,
    },
    {
      label: '*or',
      applies: '!firstTrain',
      text: `Yours is not the first train ${OVER}. You may run at **sectional speed**, except where this form or another order sets a lower limit.`,
    },
    { label: '2.', text: 'Take facing points at no more than **{facingPointsKmph} km/h**.' },
    {
      label: '3.',
      applies: 'sectionGates',
      text: 'Approach each LC gate with great caution: {sectionGates}. Pass it only when you see it closed and get a Proceed hand signal from the gateman.',
    },
    { ...cautionTable, when: 'cautions' },
    { signatures: [guardSigns, driverSigns, masterSigns] },
    strikeNote,
  ],
};
