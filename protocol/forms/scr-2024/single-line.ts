/** T/D 602 and T/E 912, after the models in Appendix XV. They differ only for right-line trains. */
import type { Part, Template } from '../template.js';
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
  TELL_GATEMEN,
  toDriver,
} from './parts.js';

const FIRST =
  'Yours is the **first train**. Run at no more than **{firstTrainKmph} km/h**, and obey any lower limit.';
const LATER =
  'Yours is not the first train. You may run at **sectional speed**, except where this form or another order sets a lower limit.';

const wrongLine: Part[] = [
  { heading: 'Authority to proceed' },
  { label: '1.', text: lineClearReceived },
  {
    label: '2.',
    text: 'Start from line No. {stationLine} here, and run as far as the wrong line’s Last Stop Signal at {otherStation}, at km {stopSignalKm}. From there, follow the directions of its Station Master.',
  },
  {
    label: '3.',
    text: 'You may pass these departure signals at ON. At each that protects points or is interlocked with an LC gate, first see a Proceed hand signal from a railway servant in uniform.',
  },
  signalTable,
  {
    label: '4.',
    text: 'You will be piloted out once all points on your route are set and locked, and hand signals are exchanged.',
  },
  { heading: 'Caution order' },
  {
    label: '*1.',
    applies: 'firstTrain',
    text: `${FIRST} Switch on the flasher light. ${TELL_GATEMEN}`,
  },
  { label: '*or', applies: '!firstTrain', text: `${LATER} Switch on the flasher light.` },
  { label: '2.', text: 'Other caution orders in force on the wrong line in this block section:' },
  cautionTable,
  {
    label: '3.',
    applies: 'sectionGates',
    text: 'Approach each LC gate with great caution: {sectionGates}. Pass it only when you see it closed and get a Proceed hand signal from a railway servant in uniform.',
  },
  {
    label: '4.',
    applies: 'neutralSections',
    text: 'Watch for the neutral section on the wrong line at km {neutralSections}.',
  },
  {
    label: '5.',
    text: '**Stop short of Last Stop Signal {stopSignal} of {otherStation}**, on the wrong line, and give one long whistle.',
  },
];

/** SR 6.02.1(13)(c) wants these for every train, though the model has no place for them here. */
const rightLineAdditions: Part[] = [
  {
    when: 'neutralSections',
    label: '•',
    text: 'Watch for the neutral section at km {neutralSections}.',
  },
  { when: 'cautions', label: '•', text: 'Other caution orders in force in this block section:' },
  { ...cautionTable, when: 'cautions' },
];

const startOnSignals = 'Start from line No. {stationLine} here, as the signals allow.';

const authority = (form: string, system: string, rightLine: Part[]): Template => ({
  form,
  number: form,
  title: `Authority for Temporary Single Line Working on Double Line in ${system} Block System`,
  ink: 'red',
  states: ['first-train'],
  copies: [DRIVER, GUARD, RECORD],
  figures: { firstTrainKmph: 25 },
  parts: [
    runAtAGlance(),
    issuedAt,
    toDriver,
    handedWith,
    { applies: 'obstructed', text: 'The obstruction is at {obstructions}.' },
    { title: 'For a WRONG line train', applies: 'wrongLine', box: wrongLine },
    {
      title: 'For a RIGHT line train',
      applies: '!wrongLine',
      box: [...rightLine, ...rightLineAdditions],
    },
    { signatures: [guardSigns, driverSigns, masterSigns] },
    strikeNote,
  ],
});

export const absoluteSingleLine = authority('T/D 602', 'Absolute', [
  { label: '*1.', applies: 'firstTrain', text: FIRST },
  { label: '*or', applies: '!firstTrain', text: LATER },
  { label: '2.', text: startOnSignals },
  {
    label: '3.',
    text: '**Stop** at an IB signal or gate signal that is at ON. Pass it only as GR 3.75 allows for an IB signal, or GR 3.73 for a gate signal.',
  },
  // With the block instrument failed as well, this form is also the paper Line Clear ticket.
  {
    when: 'ticket',
    label: '•',
    text: `**Line Clear ticket.** ${lineClearReceived} You may pass these signals at ON, at no more than {ticketPointsKmph} km/h over points, obeying the hand signal at each that protects points.`,
  },
  { ...signalTable, when: 'ticket' },
]);

export const automaticSingleLine = authority('T/E 912', 'Automatic', [
  { label: '*1.', applies: 'firstTrain', text: `${FIRST} ${lineClearReceived}` },
  { label: '*or', applies: '!firstTrain', text: LATER },
  {
    label: '2.',
    unless: 'signalsFailed',
    text: `${startOnSignals} **Stop** at an automatic signal that is at ON. Pass it only as GR 9.02 and 9.14 allow, or GR 9.15 for a gate signal.`,
  },
  {
    label: '2.',
    when: 'signalsFailed',
    text: 'Start from line No. {stationLine} here. **The automatic signals have failed.** Run as {failureForm} directs.',
  },
  { label: '•', when: 'signalsFailed', unless: 'firstTrain', text: lineClearReceived },
]);
