/** T/369(3b), after the model in Appendix XV, and T/369(1), of which SR 3.69 gives the contents. */
import type { Part, Template } from '../template.js';
import {
  anyCautions,
  DRIVER,
  driverSigns,
  handedWith,
  issuedAt,
  masterSigns,
  RECORD,
  signalColumns,
  strikeNote,
  toDriver,
} from './parts.js';

const { number, kind, points, gates } = signalColumns;

const glance = (numbers: string, station: string): Part => ({
  glance: [
    { label: 'Train', text: '{train}' },
    { label: 'Signal', text: numbers },
    { label: 'At', text: station },
    { label: 'Speed, at most', text: '{speedKmph} km/h', when: 'limited' },
    { label: 'Cautions below', text: '{cautionCount}', when: 'cautionCount' },
  ],
});

const LINE = 'line No. {stationLine} (in figures), {stationLineWords} (in words)';

export const passSignal: Template = {
  form: 'T/369(3b)',
  number: 'T/369(3b)',
  title: 'Authority to Pass Signals at ON or in Defective Position',
  ink: 'blue',
  role: 'pass-signal',
  states: ['last-stop-signal'],
  copies: [DRIVER, RECORD],
  parts: [
    glance('{defectiveNumbers}', '{station}'),
    issuedAt,
    toDriver,
    handedWith,
    {
      text: '**You may pass the signals below at ON**, at no more than **{facingPointsKmph} km/h over points**. Where one protects points, obey the hand signal shown at its foot.',
    },
    { table: 'defectiveSignals', columns: [number, kind, points, gates] },
    {
      label: '*',
      applies: 'receiving',
      text: `For a reception signal: you will be received on ${LINE}.`,
    },
    {
      label: '*',
      applies: '!receiving',
      text: `For a departure signal: you will start from ${LINE}.`,
    },
    {
      label: '*',
      applies: 'passesLastStop',
      text: 'In the automatic block system: from the Advanced Starter or Last Stop Signal, run with great caution at no more than **{lastStopSignalKmph} km/h as far as the next automatic stop signal**, whatever that shows.',
    },
    ...anyCautions,
    { signatures: [driverSigns, masterSigns] },
    strikeNote,
  ],
};

export const advanceAuthority: Template = {
  form: 'T/369(1)',
  number: 'T/369(1)',
  title: 'Advance Authority to Pass Defective Signals',
  ink: 'blue',
  copies: [DRIVER, RECORD],
  parts: [
    glance('{approachNumbers}', '{otherStation}'),
    issuedAt,
    toDriver,
    handedWith,
    { label: '1.', text: 'The Station Master of {otherStation} reports these signals defective:' },
    {
      table: 'approachSignals',
      columns: [number, kind, { head: 'Fault', text: '{fault}' }, gates],
    },
    { label: '2.', text: 'You will be received there on line No. {approachLine}.' },
    {
      label: '3.',
      text: 'Pass such a signal only when a railway servant in uniform gives a Proceed hand signal at its foot, and at no more than **{facingPointsKmph} km/h over points**. **With no such hand signal, stop at the signal.**',
    },
    {
      label: '*4.',
      applies: 'stuckOff',
      text: '**Treat a signal that is stuck at OFF as at ON**, whatever it shows.',
    },
    { text: 'This form is no authority to leave {station}.' },
    ...anyCautions,
    { signatures: [driverSigns, masterSigns] },
    strikeNote,
  ],
};
