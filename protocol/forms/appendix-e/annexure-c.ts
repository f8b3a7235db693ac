/** Annexure C, after its model, with the speeds that Part I(I)(5) wants on it. */
import {
  cautionTable,
  DRIVER,
  handedWith,
  issuedAt,
  lineClearReceived,
  masterSigns,
  RECORD,
  runAtAGlance,
  strikeNote,
} from '../scr-2024/parts.js';
import type { Template } from '../template.js';
import { BRANCH, driverSigns, explained, fromMaster, GUARD } from './parts.js';

export const annexureC: Template = {
  form: 'Annexure C',
  number: 'Annexure C',
  title: 'Authority to Proceed on Automatic Block System during Prolonged Failure of Signals',
  subtitle: BRANCH,
  ink: 'black',
  crossed: 'green',
  role: 'signal-failure',
  states: ['first-train'],
  dense: true,
  copies: [DRIVER, GUARD, RECORD],
  parts: [
    runAtAGlance(),
    issuedAt,
    fromMaster,
    handedWith,
    {
      label: '1.',
      text: `No signal is working from {station} to {otherStation}. ${lineClearReceived}`,
    },
    { label: '2.', text: '**You may run from {station} to {otherStation}** on the {line} line.' },
    {
      label: '*3.',
      applies: 'firstTrain',
      text: 'Yours is the **first train**. Run with the greatest caution, at no more than **{signalFailureFirstTrainKmph} km/h**, and obey any lower limit. Watch for an obstruction all the way.',
    },
    {
      label: '*or',
      applies: '!firstTrain',
      text: 'Yours is not the first train. Run with great caution, obey every speed restriction, and watch for an obstruction all the way.',
    },
    {
      label: '4.',
      text: 'You may pass the departure signals, intervening signals and gate signals that are numbered here:',
    },
    {
      table: 'signalNumberRows',
      columns: [
        { head: 'Departure signal Nos.', text: '{departure}' },
        { head: 'Other intervening signal Nos.', text: '{others}' },
        { head: 'Gate signal Nos.', text: '{gateSignals}' },
      ],
    },
    {
      label: '5.',
      text: 'Come up to each LC gate cautiously, and pass it only when you are sure that it is closed to the road.',
    },
    {
      label: '6.',
      text: '**Stop outside the first stop signal of {otherStation}**, and give one long whistle. Its Station Master will have you piloted in: follow his directions.',
    },
    { ...cautionTable, when: 'cautions' },
    { signatures: [driverSigns, masterSigns] },
    ...explained,
    strikeNote,
    { note: 'The two green lines tell this form from an authority to proceed without Line Clear.' },
  ],
};
