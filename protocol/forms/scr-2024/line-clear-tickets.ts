/** T/C and T/D 1425, after the models under SR 14.25.2. */
import type { Template } from '../template.js';
import {
  anyCautions,
  DRIVER,
  driverSigns,
  handedWith,
  lineClearReceived,
  masterSigns,
  RECORD,
  runAtAGlance,
  signalColumns,
  strikeNote,
} from './parts.js';

const { kind, number, points, gates } = signalColumns;

const ticket = (form: string, direction: string): Template => ({
  form,
  number: form,
  title: `Paper Line Clear Ticket (${direction})`,
  ink: 'blue',
  role: 'ticket',
  copies: [DRIVER, RECORD],
  parts: [
    runAtAGlance(),
    { text: 'Reason for this ticket: {ticketReason}' },
    handedWith,
    {
      text: `From the Station Master of {station}, to the Loco Pilot of train No. {train}, running in the ${direction} direction.`,
    },
    { text: '**You have Line Clear, and may proceed to {otherStation}.**' },
    { text: 'Line Clear was obtained:' },
    { label: '*', applies: 'byInstrument', text: 'on the block instrument;' },
    {
      label: '*',
      applies: '!byInstrument',
      text: 'on form T/A 1425, under Private Number {pnWords} (in words), {pn} (in figures).',
    },
    { when: 'instrumentPn', text: lineClearReceived },
    { heading: 'Authority to pass signals at ON' },
    {
      text: 'You may pass the signals below at ON, at no more than **{ticketPointsKmph} km/h over points**. Where a defective signal protects points, obey the hand signal shown at its foot.',
    },
    { table: 'signalsByKind', columns: [{ ...kind, text: '*{kind}' }, number, points, gates] },
    ...anyCautions,
    { signatures: [driverSigns, [...masterSigns, 'Date {date}  Time {time}']] },
    strikeNote,
    { note: 'Made out in duplicate. The register gives the serial numbers.' },
  ],
});

export const upTicket = ticket('T/C 1425', 'Up');
export const downTicket = ticket('T/D 1425', 'Down');
