/** SR 3.69.7 and SR 3.70.2 say what it must state, but give no model. */
import type { Template } from '../template.js';
import {
  anyCautions,
  DRIVER,
  driverSigns,
  GUARD,
  handedWith,
  issuedAt,
  masterSigns,
  RECORD,
  strikeNote,
  toDriver,
} from './parts.js';

export const restartMemo: Template = {
  form: 'Restart memo',
  title: 'Restart Memo for a Train that has Passed a Signal at ON',
  ink: 'black',
  copies: [DRIVER, RECORD],
  parts: [
    {
      glance: [
        { label: 'Train', text: '{train}' },
        { label: 'Stands beyond', text: '{signal}' },
        { label: 'At', text: '{station}' },
        { label: 'Speed, at most', text: '{speedKmph} km/h', when: 'limited' },
      ],
    },
    issuedAt,
    toDriver,
    handedWith,
    {
      label: '1.',
      text: 'Your train has passed signal No. {signal} ({signalKind}) at ON, and has stopped. I have made sure that it is safe to start again.',
    },
    {
      label: '*2.',
      applies: 'signalPoints',
      text: 'I have myself seen points No. {signalPoints} set, clamped and padlocked.',
    },
    {
      label: '*3.',
      applies: 'signalGates',
      text: 'LC gate No. {signalGates}: reported closed by the gateman, under an exchange of Private Numbers.',
    },
    {
      label: '*4.',
      applies: 'approach',
      text: '**You may restart**, and draw up to the next stop signal or to where your train is to stand. Obey the hand signal at the first facing points.',
    },
    {
      label: '*or',
      applies: '!approach',
      text: '**You may restart.** If that signal detects points, obey the hand signal at its foot. Obey each signal ahead.',
    },
    {
      label: '5.',
      when: 'papers',
      text: `This memo holds only with {papers}, and once the ${GUARD} has countersigned it.`,
    },
    {
      label: '5.',
      when: '!papers',
      text: `This memo holds only with the Line Clear ticket that you already have, and once the ${GUARD} has countersigned it.`,
    },
    ...anyCautions,
    {
      signatures: [
        [`Countersignature of the ${GUARD}`, 'Date {signedOn}  Time {signedAt}'],
        driverSigns,
        masterSigns,
      ],
    },
    strikeNote,
  ],
};
