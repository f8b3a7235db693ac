/**
 * T/B 912 and T/B 602, after the models in Appendix XV, and T/C 602, T/G 602 and T/H 602, of which
 * it gives only the titles and ink.
 */
import type { Part, Template } from '../template.js';
import { carriedCode, enquiryText, ownPn } from './carried-messages.js';
import {
  cautionTable,
  DRIVER,
  driverSigns,
  GUARD,
  guardSigns,
  handedWith,
  issuedAt,
  masterSigns,
  RECORD,
  runAtAGlance,
  signalTable,
  strikeNote,
  TELL_GATEMEN,
  toDriver,
} from './parts.js';

export const SPEEDS =
  'Run at no more than **{clearViewKmph} km/h** where the view is clear, **{poorViewKmph} km/h** where it is not, and {pointsKmph} km/h over facing points. Obey any lower limit.';
export const LOOK_OUT =
  'Keep a sharp look-out all the way, and whistle freely. **Be ready to stop well short of any obstruction**, whether it is there now or comes later.';
export const TUNNELS =
  'By day or night, enter no tunnel until you know that it is clear. If in doubt, be piloted through by a railway servant who has hand signals and detonators.';
export const HAND_OVER =
  'At the end of this journey, give this form to the Station Master for his record.';

export const trainAhead: Part = {
  when: 'follows',
  label: '•',
  text: '**Train No. {follows} is ahead of you.** It left here at {followsLeftAt} hrs, and is not known to have arrived. Trains leave at least {intervalMinutes} minutes apart.',
};

const START = 'Start from line No. {stationLine} here.';
const THEN = 'Give one long whistle, and follow the directions of its Station Master.';

const startAndStop = (label: string, signal: string): Part[] => [
  {
    label,
    unless: 'wrongLine',
    text: `${START} **Stop outside the ${signal} of {otherStation}.** ${THEN}`,
  },
  // Appendix E, Part III(I)(14)
  {
    label,
    when: 'wrongLine',
    text: `${START} At {otherStation}, **stop opposite the right line’s first stop signal or the wrong line’s Last Stop Signal {stopSignal}**, whichever comes first. ${THEN}`,
  },
];

const obstruction: Part = {
  when: 'obstructed',
  label: '•',
  text: 'The obstruction is at {obstructions}.',
};

const departureSignals: Part[] = [
  { heading: 'Authority to pass departure signals at ON' },
  {
    text: 'You may pass these signals at ON. At each that protects points or is interlocked with an LC gate, first see a Proceed hand signal from a railway servant in uniform.',
  },
  signalTable,
];

const gates = (label: string): Part => ({
  label,
  applies: 'sectionGates',
  text: 'The gatemen may not know of you. Approach each LC gate with great caution: {sectionGates}. Pass it only when you see it closed and locked, and get a hand signal.',
});

const automaticSignals = (label: string): Part[] => [
  {
    label,
    applies: 'automatic',
    unless: 'signalsForm',
    text: '**Stop** at an automatic signal that is at ON. Pass it only as GR 9.02 allows, or GR 9.15 for a gate signal.',
  },
  {
    label,
    when: 'signalsForm',
    text: 'Pass automatic, semi-automatic and gate signals only as {signalsForm} directs.',
  },
];

const closing: Part[] = [
  { ...cautionTable, when: 'cautions' },
  { signatures: [guardSigns, driverSigns, masterSigns] },
  { note: HAND_OVER },
  strikeNote,
];

const authority = (form: string, title: string, parts: Part[]): Template => ({
  form,
  number: form,
  title,
  ink: 'red',
  dense: true,
  states: ['interruption', 'gates-unadvised', 'single-line'],
  copies: [DRIVER, GUARD, RECORD],
  parts: [runAtAGlance(), issuedAt, ...parts],
});

const WITHOUT = 'Authority to proceed WITHOUT LINE CLEAR';
const PROCEED =
  'You may proceed cautiously, **without Line Clear**, from {station} to {otherStation} on the {line} line';
const DOUBLE_LINE =
  'Authority for Working of Trains during Total Interruption of Communication on Double Line';

const onDoubleLine = (failed: string, cautions: Part[]): Part[] => [
  toDriver,
  handedWith,
  { heading: WITHOUT },
  {
    label: '1.',
    text: `${PROCEED}, as ${failed} failed. **Be warned: another train may be in the section ahead of you.**`,
  },
  ...startAndStop('2.', 'Home Signal'),
  trainAhead,
  obstruction,
  ...departureSignals,
  { heading: 'Caution order' },
  { label: '1.', text: SPEEDS },
  { label: '2.', text: LOOK_OUT },
  ...cautions,
  ...closing,
];

const automatic = authority(
  'T/B 912',
  `${DOUBLE_LINE} in Automatic Block System`,
  onDoubleLine('the signals and all communication have', [
    ...automaticSignals('3.'),
    gates('*4.'),
    { label: '5.', text: TUNNELS },
  ]),
);

const absolute = authority(
  'T/C 602',
  `${DOUBLE_LINE} Section`,
  onDoubleLine('all communication has', [gates('*3.'), { label: '4.', text: TUNNELS }]),
);

const opening = authority(
  'T/B 602',
  'Authority for Opening Communication during Total Interruption of Communication on Single Line Section',
  [
    {
      text: 'To the Loco Pilot, Motorman or Operator of engine, empty unit, track machine or tower car No. {train}, {up?Up} / {!up?Down}.',
    },
    handedWith,
    { heading: WITHOUT },
    {
      label: '1.',
      text: `${PROCEED}, to open communication, all of which has failed. **Be warned: a vehicle may be coming towards you from {otherStation}.** If you meet one, agree with its driver which of you pushes back.`,
    },
    ...startAndStop('2.', 'first stop signal'),
    trainAhead,
    obstruction,
    ...departureSignals,
    { heading: 'Caution order' },
    {
      label: '1.',
      text: `${SPEEDS} Switch on the flasher light. In thick, foggy or stormy weather or a dust storm, go at a walk behind two men on foot, one with a red light and one with detonators.`,
    },
    { label: '2.', text: LOOK_OUT },
    gates('*3.'),
    ...automaticSignals('*4.'),
    { label: '5.', text: TUNNELS },
    {
      label: '6.',
      text: 'At night with no working electric headlight, on a self-propelled vehicle too, follow a railway servant who walks ahead with detonators and shows a red light to stop anything that comes.',
    },
    // Appendix E, Part III(I)(7)
    {
      when: 'opensSingleLine',
      label: '•',
      text: TELL_GATEMEN,
    },
    { ...cautionTable, when: 'cautions' },
    { heading: 'Conditional Line Clear message' },
    {
      text: `No. {serial}, to the Station Master of {otherStation}. Once No. {train} has arrived at your station, **the line will be clear, and kept clear, for it to return**, alone or with a train, another engine, a self-propelled vehicle or a trolley. ${ownPn}`,
    },
    { heading: 'Line Clear enquiry message' },
    { applies: 'asks', text: `No. {enquiryNo}, to the same. ${enquiryText}` },
    carriedCode,
    ...closing.slice(1),
  ],
);

/** Appendix E, Part III(I)(13), (15) and (19) */
const conditionalTicket = (form: string, direction: string): Template =>
  authority(form, `Conditional Line Clear Ticket (${direction})`, [
    toDriver,
    handedWith,
    { heading: 'Authority to proceed' },
    {
      label: '1.',
      text: 'All communication has failed. **You may proceed to {otherStation} on the {line} line, on conditional Line Clear.** Its Station Master gave this in his message of {conditionalAt} hrs on {conditionalOn}, under Private Number {pnWords} (in words), {pn} (in figures).',
    },
    ...startAndStop('2.', 'first stop signal'),
    trainAhead,
    {
      when: 'follower',
      label: '•',
      text: '**Train No. {follower} will follow you**, after at least {intervalMinutes} minutes. Its description: {followerDescription}. The Train Manager must watch the rear, and be ready to protect it.',
    },
    {
      when: 'carries',
      label: '•',
      text: '**You carry {carries}** for the Station Master of {otherStation}. Hand over all of it as soon as you arrive.',
    },
    obstruction,
    ...departureSignals,
    { heading: 'Caution order' },
    { label: '1.', text: SPEEDS },
    { label: '2.', text: LOOK_OUT },
    gates('*3.'),
    ...automaticSignals('*4.'),
    { label: '5.', text: TUNNELS },
    ...closing,
  ]);

export const interruptionAuthorities: Template[] = [
  absolute,
  automatic,
  opening,
  conditionalTicket('T/G 602', 'Up'),
  conditionalTicket('T/H 602', 'Down'),
];
