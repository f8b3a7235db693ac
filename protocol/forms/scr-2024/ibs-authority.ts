/** The SM's record of what he says on the telephone under SR 3.75.4. There is no model. */
import type { Template } from '../template.js';
import {
  anyCautions,
  issuedAt,
  lineClearReceived,
  masterSigns,
  RECORD,
  strikeNote,
} from './parts.js';

export const ibsAuthority: Template = {
  form: 'IBS authority',
  title: 'Authority by Telephone to Pass an Intermediate Block Signal at ON',
  ink: 'black',
  copies: [RECORD],
  parts: [
    {
      glance: [
        { label: 'Train', text: '{train}' },
        { label: 'May pass', text: '{signal}' },
        { label: 'Proceed to', text: '{otherStation}' },
        { label: 'Speed, at most', text: '{speedKmph} km/h', when: 'limited' },
      ],
    },
    issuedAt,
    {
      text: 'Said on the telephone at the signal, to the Loco Pilot of train No. {train}, {up?Up} / {!up?Down}:',
    },
    { label: '1.', text: lineClearReceived },
    {
      label: '2.',
      text: '**You may pass intermediate block signal No. {signal} at ON**, and proceed on the {line} line to {otherStation}.',
    },
    {
      label: '*3.',
      applies: 'signalGates',
      text: 'That signal protects LC gate No. {signalGates}. Pass the gate only when you see it closed and get a Proceed hand signal.',
    },
    { label: '4.', text: 'Write that Private Number in your memo book.' },
    ...anyCautions,
    { signatures: [masterSigns] },
    strikeNote,
  ],
};
