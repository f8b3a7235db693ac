/** T/A and T/B 1425, after the models under SR 14.25.2. */
import type { Part, Template } from '../template.js';
import { masterSigns, RECORD, strikeNote } from './parts.js';

const opening = (heading: string): Part[] => [
  { note: 'For use when block instruments have failed, are suspended or are not provided.' },
  { heading },
  { label: '1.', text: 'Date {date}. Means of communication: {means}.' },
  {
    label: '2.',
    text: 'From the Station Master of {station} ({master}), to the Station Master of {otherStation} ({otherMaster}).',
  },
  {
    label: '3.',
    applies: 'hasLastTrain',
    text: 'The last train, No. {lastTrain} {lastUp?Up} / {!lastUp?Down}, left {lastFrom} at {lastLeftAt} hrs and reached {lastTo} at {lastArrivedAt} hrs.',
  },
  { when: '!hasLastTrain', text: 'The register has no earlier train over this line.' },
];

const description: Part = { when: 'description', text: 'Description of the train: {description}' };

const gates = (label: string): Part[] => [
  {
    label,
    applies: 'gates',
    text: 'An LC gate whose signals have failed counts as non-interlocked. These gates are reported closed, each under a Private Number:',
  },
  {
    table: 'gates',
    applies: 'gates',
    columns: [
      { head: 'LC gate No.', text: '{number}' },
      { head: 'Closure PN', text: '{pn}' },
    ],
  },
];

const closing = (label: string): Part[] => [
  { heading: 'Cancellation of Line Clear' },
  {
    label,
    applies: 'cancelled',
    text: 'This Line Clear was cancelled at {cancelledAt}. Reason: {cancelReason}',
  },
  { signatures: [masterSigns] },
  strikeNote,
  {
    note: 'Each block section, and any third line, has a book of its own. The register gives the serial numbers.',
  },
];

const book = (form: string, side: string, parts: Part[]): Template => ({
  form,
  number: form,
  title: `Line Clear Inquiry and Reply Message Book (${side})`,
  ink: 'black',
  copies: [RECORD],
  parts,
});

export const enquiry = book('T/A 1425', 'outward', [
  ...opening('Train despatching station: Line Clear inquiry'),
  {
    label: '4.',
    text: 'Line Clear is asked for train No. {train}, in the {direction} direction, on the {line} line. Asked at {askedAt} hrs.',
  },
  description,
  { label: '5.', text: 'The reply came from {otherStation} at {grantedAt} hrs.' },
  {
    label: '6.',
    text: 'Private Number received for this Line Clear: **{pn}** (in figures), {pnWords} (in words).',
  },
  ...gates('*7.'),
  ...closing('*8.'),
]);

export const reply = book('T/B 1425', 'inward', [
  ...opening('Train receiving station: Line Clear reply'),
  {
    label: '4.',
    text: 'Line Clear was asked for train No. {train}, in the {direction} direction, on the {line} line, at {askedAt} hrs.',
  },
  description,
  ...gates('*5.'),
  {
    label: '6.',
    text: 'Private Number given for this Line Clear: **{pn}** (in figures), {pnWords} (in words), at {grantedAt} hrs.',
  },
  ...closing('*7.'),
]);
