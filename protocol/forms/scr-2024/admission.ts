/** T/510, after the model in Appendix XV. */
import type { Template } from '../template.js';
import {
  DRIVER,
  driverSigns,
  issuedAt,
  masterSigns,
  pilotedAtAGlance,
  RECORD,
  strikeNote,
} from './parts.js';

const START =
  'Start from Last Stop Signal {stopSignal} of this station, and come in cautiously at no more than **{speedKmph} km/h**, piloted by whoever brings you this form.';

const SHORT_OF_IT =
  'at the facing points that lead to it. Go on only at a Proceed hand signal, and stop at least **45 metres** short of the obstruction.';

export const admission: Template = {
  form: 'T/510',
  number: 'T/510',
  title: 'Authority to Receive a Train on a Non-signalled Line',
  ink: 'blue',
  copies: [DRIVER, RECORD],
  figures: { speedKmph: 15 },
  parts: [
    pilotedAtAGlance,
    issuedAt,
    {
      text: 'To the Loco Pilot or Motorman of train, engine or unit No. {train}, {up?Up} / {!up?Down}.',
    },
    {
      label: '1.',
      text: 'You will be received on line No. {stationLineWords} (in words), {stationLine} (in figures).',
    },
    {
      label: '*2.',
      applies: '!shuntSignal',
      text: `${START} All points on your route are set, clamped and padlocked.`,
    },
    {
      label: '*or',
      applies: 'shuntSignal',
      text: `${START} Be ready to stop short of shunt signal {shuntSignal}, and go past it only when it shows OFF.`,
    },
    {
      label: '*3.',
      applies: 'routeGates',
      text: 'LC gate No. {routeGates}: reported closed by the gateman, under an exchange of Private Numbers.',
    },
    {
      label: '*4.',
      applies: 'signalNumbers',
      text: 'You may pass at ON signal No. {signalNumbers} (in figures), {signalWords} (in words).',
    },
    {
      label: '*5.',
      applies: 'obstructed',
      unless: 'lineUnvouched',
      text: `**That line is obstructed.** Stop ${SHORT_OF_IT}`,
    },
    {
      label: '*5.',
      when: 'lineUnvouched',
      text: `Your reception line is {!obstructed?clear} / {obstructed?obstructed}. **Unless it is marked clear**, stop ${SHORT_OF_IT}`,
    },
    { signatures: [driverSigns, masterSigns] },
    strikeNote,
  ],
};
