/** SR 4.12.5 calls for it, but gives no model. */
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

export const pilotInMemo: Template = {
  form: 'Pilot-in memo',
  title: 'Pilot-in Memo for a Train that has Pushed Back',
  ink: 'black',
  copies: [DRIVER, RECORD],
  parts: [
    pilotedAtAGlance,
    issuedAt,
    { text: 'To the Loco Pilot of train No. {train}, which has pushed back on the {line} line.' },
    {
      label: '1.',
      text: 'You will be received on line No. {stationLineWords} (in words), {stationLine} (in figures). All points on your route are set, clamped and padlocked.',
    },
    {
      label: '2.',
      text: 'Start from Last Stop Signal {stopSignal} of this station, and come in cautiously at no more than **{speedKmph} km/h**, piloted by whoever brings you this memo.',
    },
    {
      label: '*3.',
      applies: 'shuntSignal',
      text: 'Be ready to stop short of shunt signal {shuntSignal}, and go past it only when it shows OFF.',
    },
    {
      label: '*4.',
      applies: 'routeGates',
      text: 'LC gate No. {routeGates}: reported closed by the gateman, under an exchange of Private Numbers.',
    },
    {
      label: '*5.',
      applies: 'signalNumbers',
      text: 'You may pass at ON signal No. {signalNumbers} (in figures), {signalWords} (in words).',
    },
    {
      label: '*6.',
      applies: 'obstructed',
      text: '**That line is obstructed.** Stop at the facing points that lead to it. Go on only at a Proceed hand signal, and stop at least **45 metres** short of the obstruction.',
    },
    { signatures: [driverSigns, masterSigns] },
    strikeNote,
  ],
};
