/** The failure register of SR 3.68.6, and T/351 of SR 3.68.3. Neither has a model. */
import type { Part, Template } from '../template.js';
import { issuedAt, masterSigns, RECORD, strikeNote } from './parts.js';

const OFFICIAL = 'Signal official';

const affected: Part[] = [
  {
    label: '*',
    applies: 'signalPoints',
    text: 'It detects points No. {signalPoints}, which meanwhile count as non-interlocked.',
  },
  {
    label: '*',
    applies: 'signalGates',
    text: 'It protects LC gate No. {signalGates}, which meanwhile counts as non-interlocked.',
  },
];

export const failureRegister: Template = {
  form: 'Failure register',
  title: 'Signal and Telecommunication Failure Register',
  ink: 'black',
  copies: [RECORD],
  parts: [
    {
      glance: [
        { label: 'Gear', text: '{gear}' },
        { label: 'Fault', text: '{fault}' },
        { label: 'Now', text: 'Out of order', when: 'unrepaired' },
        { label: 'Now', text: 'Put right', when: '!unrepaired' },
      ],
    },
    issuedAt,
    { heading: 'Failure' },
    { label: '1.', text: '{gear}, in the section to {otherStation}. What was seen: {reason}' },
    ...affected,
    {
      label: '*',
      applies: 'stuckOff',
      text: 'It is stuck at OFF: its light is to be put out or covered, and a Stop hand signal shown at its foot.',
    },
    {
      label: '2.',
      text: 'Reported to signal official {reportedTo} at {reportedAt} hrs, and to the Section Controller at {controllerToldAt} hrs.',
    },
    {
      label: '*3.',
      applies: 'toBeAdvised',
      text: 'The Station Master of {otherStation} was advised at {advisedAt} hrs on {advisedOn}, under Private Numbers {advicePns}.',
    },
    { heading: 'Put right' },
    {
      label: '*4.',
      applies: 'isSignal',
      text: 'Agreed to be in order at {repairedAt} hrs on {repairedOn}, under Private Numbers {repairPns}. Certificate of the signal staff: {reference}',
    },
    {
      label: '*or',
      applies: '!isSignal',
      text: 'Reset at {repairedAt} hrs on {repairedOn}, once both Station Masters had verified that the section was clear, under Private Numbers {repairPns}.',
    },
    { when: 'repairOutOfReach', text: 'It was put right long afterwards: the register says when.' },
    { signatures: [['Signature of the signal official'], masterSigns] },
    strikeNote,
  ],
};

export const disconnection: Template = {
  form: 'T/351',
  number: 'S&T (T/351)',
  title: 'Signal and Telecommunication Disconnection / Reconnection Notice',
  ink: 'black',
  copies: [OFFICIAL, RECORD],
  parts: [
    {
      glance: [
        { label: 'Gear', text: '{gear}' },
        { label: 'At', text: '{station}' },
        { label: 'Is', text: 'DISCONNECTED', when: 'disconnects' },
        { label: 'Is', text: 'RECONNECTED', when: '!disconnects' },
      ],
    },
    issuedAt,
    { text: 'From signal official {noticeBy}, to the Station Master of {station}.' },
    { heading: 'Disconnection', applies: 'disconnects' },
    {
      label: '*1.',
      applies: 'disconnects',
      text: '**I am disconnecting this gear:** {gear}, in the section to {otherStation}. Do not use it until I give notice that it is reconnected. The work: {reason}',
    },
    ...affected.map((part) => ({ ...part, when: 'disconnects' })),
    { heading: 'Reconnection', applies: '!disconnects' },
    {
      label: '*2.',
      applies: '!disconnects',
      text: '**I have reconnected this gear:** {gear}, in the section to {otherStation}. It was disconnected on notice No. {disconnectionNo}, at {disconnectedAt} hrs on {disconnectedOn}.',
    },
    { heading: 'Acknowledgement' },
    { label: '3.', text: 'The Station Master received this notice at {time} hrs on {date}.' },
    { signatures: [['Signature of the signal official', '{noticeBy}'], masterSigns] },
    strikeNote,
  ],
};
