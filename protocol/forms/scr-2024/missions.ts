/**
 * The forms on which a train enters an occupied or blocked line. Appendix XV gives their titles and
 * inks, and SR 6.09.9.4 the speeds of T/A 602. None has a model.
 */
import type { Ink, Part, Template } from '../template.js';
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
  signalTable,
  strikeNote,
  toDriver,
} from './parts.js';

const glance: Part = {
  glance: [
    { label: 'Train', text: '{train}' },
    { label: 'Line', text: '{line}', when: '!wrongLine' },
    { label: 'Line', text: '{line}: WRONG', when: 'wrongLine' },
    { label: 'Stop short of', text: 'km {missionKm}', when: '!elsewhere' },
    { label: 'Clear to', text: '{clearsTo}' },
    { label: 'Speed, at most', text: '{clearViewKmph} km/h' },
  ],
};

const WITH_CARE =
  'Run at no more than **{clearViewKmph} km/h** with a clear view, and **{poorViewKmph} km/h** with a poor one. Keep a sharp lookout';

const ENTER = 'You may enter the {line} line towards {otherStation}';

/** SR 6.02.1(4) */
const runsThrough: Part = {
  when: 'elsewhere',
  text: `${ENTER}, and run **only as far as {clearsTo}**. That line is obstructed at km {missionKm}, in section {elsewhere}, for which this form gives no authority.`,
};

const onTheWay: Part[] = [
  {
    label: '3.',
    text: 'Start from line No. {stationLine} here. You may pass these signals at ON, at no more than {facingPointsKmph} km/h over points, obeying the hand signal at each that protects points.',
  },
  signalTable,
  { heading: 'Caution order' },
  {
    label: '4.',
    when: '!elsewhere',
    text: `${WITH_CARE}, and **stop short of the obstruction at km {missionKm}**.`,
  },
  { label: '4.', when: 'elsewhere', text: `${WITH_CARE}.` },
  {
    label: '•',
    when: 'meetsSeveral',
    text: '**Stop short of each of these**, which you may meet in this order: **{meetsSeveral}**.',
  },
  {
    label: '*5.',
    applies: 'sectionGates',
    text: '**Stop short of each LC gate** that you come to, in either direction: {sectionGates}. Pass it only when you see it closed and get a Proceed hand signal from the gateman.',
  },
  {
    label: '•',
    when: 'automatic',
    text: 'Keep to those speeds whatever an automatic signal shows. Pass one that is at ON only as GR 9.02 allows. Those that face the other way are not for you.',
  },
  {
    label: '*6.',
    applies: 'clearsByWrongLine',
    text: 'You will come to {clearsTo} by the wrong line. Stop opposite that line’s Last Stop Signal, give one long whistle, and wait to be piloted in on a written authority.',
  },
  {
    label: '*or',
    when: '!approachDefective',
    applies: '!clearsByWrongLine',
    text: 'On coming to {clearsTo}, obey its first stop signal.',
  },
  {
    label: '*or',
    when: 'approachDefective',
    text: 'An approach signal of {clearsTo} is **defective. Stop at its first stop signal, whatever that shows**, and wait to be received.',
  },
  { ...cautionTable, when: 'cautions' },
];

const mission = (
  form: string,
  title: string,
  ink: Ink,
  errand: Part[],
  more: Part[] = [],
): Template => ({
  form,
  number: form,
  title,
  ink,
  states: ['mission', 'approach-signal'],
  dense: true,
  copies: [DRIVER, GUARD, RECORD],
  parts: [
    glance,
    issuedAt,
    toDriver,
    handedWith,
    { heading: 'Authority to proceed' },
    {
      label: '1.',
      text: '**You have no Line Clear.** {otherStation} has agreed to this movement, under Private Number {permitPnWords} (in words), {permitPn} (in figures).',
    },
    ...[...errand, runsThrough].map((part) => ({ ...part, label: '2.' })),
    ...more,
    ...onTheWay,
    { signatures: [guardSigns, driverSigns, masterSigns] },
    strikeNote,
  ],
});

const CLEAR = '{comesBack?back} / {!comesBack?forward} to **{clearsTo}**';

const relief = (form: string, into: string): Template =>
  mission(form, `Authority to Proceed for Relief Engine / Train into ${into}`, 'red', [
    {
      when: 'relieves',
      text: `${ENTER}, to assist train No. {relieves}, which **occupies it at km {relievesKm}**. Then clear the section ${CLEAR}.`,
    },
    {
      when: 'toBlock',
      text: `${ENTER}, to give relief where it is **obstructed at km {missionKm}**. Then clear the section ${CLEAR}.`,
    },
  ]);

const blockTicket = mission(
  'T/J 602',
  'Block Ticket',
  'red',
  [
    {
      when: 'toBlock',
      text: `${ENTER}, against its usual direction. It is **blocked at km {missionKm}**: pass there only as the official in charge directs. Then clear the section ${CLEAR}.`,
    },
  ],
  [
    {
      label: '•',
      text: 'This ticket is for one {vehicle} movement, **with no passengers**. Reason: {reason}',
    },
  ],
);

const AT_WORK = `${ENTER}, to work where it is **blocked at km {missionKm}**. Move there only as the official in charge directs.`;

const works = (vehicle: string, back: string, through: string): Template[] => [
  mission(back, `Authority to Proceed for ${vehicle} (Return to Starting Station)`, 'blue', [
    { when: 'toBlock', text: `${AT_WORK} Then **come back to {clearsTo}**.` },
  ]),
  mission(through, `Authority to Proceed for ${vehicle} (Proceed to Next Station)`, 'blue', [
    { when: 'toBlock', text: `${AT_WORK} Then **go on to {clearsTo}**.` },
  ]),
];

export const missions: Template[] = [
  relief('T/A 602', 'an Occupied Block Section'),
  relief('T/C 912', 'an Automatic Block Signalling Section'),
  blockTicket,
  ...works('Tower Wagon', 'T/1708', 'T/A 1708'),
  ...works('Track Machine', 'T/465', 'T/A 465'),
  ...works('Material Train', 'T/462', 'T/A 462'),
];
