/** SR 6.02.1(9)(b) and SR 9.12.3(9)(b) say what it must state, but give no model. */
import type { Template } from '../template.js';
import { DRIVER, driverSigns, issuedAt, masterSigns, RECORD } from './parts.js';

export const memo: Template = {
  form: 'Memo',
  title: 'Memo to a Loco Pilot Standing on the Main Line',
  ink: 'black',
  copies: [DRIVER, RECORD],
  parts: [
    {
      glance: [
        { label: 'Train', text: '{train}' },
        { label: 'You must', text: 'NOT START' },
        { label: 'Until you are given', text: '{awaits}' },
      ],
    },
    issuedAt,
    { text: 'To the Loco Pilot of train No. {train}, standing on the main line at {station}.' },
    {
      label: '1.',
      text: '**Wrong line working is in force** on the {line} line. Trains from {otherStation} will come towards you on it.',
    },
    {
      label: '2.',
      text: '**Stay where you are, whatever any signal shows, until you are handed form {awaits}.**',
    },
    { signatures: [driverSigns, masterSigns] },
  ],
};
