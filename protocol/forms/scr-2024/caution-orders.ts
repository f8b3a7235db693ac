/** T/409 and T/A 409. Appendix XV gives their titles and ink, but no model. */
import type { Part, Template } from '../template.js';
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
  TELL_GATEMEN,
  toDriver,
} from './parts.js';

const order = (form: string, title: string, body: Part[]): Template => ({
  form,
  number: form,
  title,
  ink: 'green',
  role: 'caution-order',
  copies: [DRIVER, GUARD, RECORD],
  parts: [
    runAtAGlance('Running to'),
    issuedAt,
    toDriver,
    handedWith,
    ...body,
    { when: 'obstructed', text: 'There is an obstruction at {obstructions}.' },
    { text: 'This form is no authority to proceed, or to pass a signal at ON.' },
    { signatures: [guardSigns, driverSigns, masterSigns] },
  ],
});

export const cautionOrder = order('T/409', 'Caution Order', [
  { text: '**Obey these cautions** on the {line} line between {station} and {otherStation}:' },
  cautionTable,
  // Appendix E, Part III(I)(7)
  { when: 'opensSingleLine', text: TELL_GATEMEN },
]);

export const nilCautionOrder = order('T/A 409', '‘NIL’ Caution Order', [
  {
    text: '**There is no caution order** for your train on the {line} line between {station} and {otherStation}. Permanent speed restrictions still apply.',
  },
]);
