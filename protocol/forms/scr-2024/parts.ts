/** Wording that several forms share. */
import type { Part } from '../template.js';

export const DRIVER = 'Loco Pilot';
export const GUARD = 'Train Manager';
export const RECORD = 'Station Master’s record';

export const issuedAt: Part = { row: ['Station {station}', 'Date {date}', 'Time {time} hrs'] };

export const toDriver: Part = {
  text: 'To the Loco Pilot, Motorman or Operator of train, unit, track machine or tower car No. {train}, {up?Up} / {!up?Down}.',
};

export const runAtAGlance = (destination = 'Proceed to'): Part => ({
  glance: [
    { label: 'Train', text: '{train}' },
    { label: destination, text: '{otherStation}' },
    { label: 'Line', text: '{line} line', when: '!wrongLine' },
    { label: 'Line', text: '{line}: WRONG line', when: 'wrongLine' },
    { label: 'Speed, at most', text: '{speedKmph} km/h', when: 'limited' },
    { label: 'Speed, at most', text: 'Sectional', when: '!limited' },
    { label: 'Cautions below', text: '{cautionCount}', when: 'cautionCount' },
  ],
});

export const pilotedAtAGlance: Part = {
  glance: [
    { label: 'Train', text: '{train}' },
    { label: 'Piloted into', text: '{station}' },
    { label: 'On to line', text: 'No. {stationLine}' },
    { label: 'Speed, at most', text: '{speedKmph} km/h' },
    { label: 'That line is', text: 'OBSTRUCTED', when: 'obstructed' },
  ],
};

export const handedWith: Part = { when: 'papers', text: 'Handed over with this form: {papers}.' };

export const lineClearReceived =
  '{otherStation} has given Line Clear, under Private Number {pnWords} (in words), {pn} (in figures).';

export const TELL_GATEMEN =
  'Stop to tell every gateman and gangman that all trains now use the {line} line.';

export const signalColumns = {
  number: { head: 'Signal No.', text: '{number}' },
  kind: { head: 'Description', text: '{kind}' },
  points: { head: 'Points set, clamped and padlocked', text: '{points}' },
  gates: { head: 'Interlocked LC gates to be seen closed', text: '{gates}' },
};

export const cautionTable: Part = {
  table: 'cautions',
  applies: 'cautions',
  columns: [
    { head: 'S. No.', text: '{item}' },
    { head: 'From station', text: '{from}' },
    { head: 'To station', text: '{to}' },
    { head: 'From km', text: '{fromKm}' },
    { head: 'To km', text: '{toKm}' },
    { head: 'Speed (km/h)', text: '**{speedKmph}**' },
    { head: 'Cause or remarks', text: '{cause}' },
  ],
};

/** For a form whose model has no place for cautions. */
export const anyCautions: Part[] = [
  { when: 'cautions', heading: 'Caution order' },
  { ...cautionTable, when: 'cautions' },
];

export const signalTable: Part = {
  table: 'signals',
  applies: 'signals',
  columns: Object.values(signalColumns),
};

export const strikeNote: Part = {
  note: '* The Station Master strikes out whatever does not apply, and fills in any blank line that does.',
};

export const masterSigns = ['Signature and stamp of the Station Master', '{master}'];

const signs = (who: string): string[] => [
  `Signature of the ${who}`,
  'I have understood this form.',
  'Date {signedOn}  Time {signedAt}',
];

export const driverSigns = signs('Loco Pilot / Motorman / Operator');
export const guardSigns = signs(GUARD);
