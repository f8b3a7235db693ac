/** Wording that the annexures share. */
import type { Part } from '../template.js';

export const BRANCH = 'Operating Branch';
export const GUARD = 'Guard';

export const guardSigns = [`Signature of the ${GUARD}`];
export const driverSigns = ['Signature of the Loco Pilot', 'I have understood this form.'];

export const fromMaster: Part = {
  text: 'From the Station Master, to the Loco Pilot or Motorman of engine, train or unit No. {train}, {up?Up} / {!up?Down}.',
};

export const explained: Part[] = [
  {
    label: '†',
    text: 'We have translated and explained this form to the Loco Pilot, and he says that he understands all of it.',
  },
  { signatures: [guardSigns, ['Signature of the Station Master']] },
  { note: '† Only for a Loco Pilot who cannot read.' },
];
