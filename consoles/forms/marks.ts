/** What is stamped across a sheet. Like the form itself, it is in English. */
import type { Fate, FormDocument } from '../../protocol/index.js';

export type Printing = 'original' | 'reprint' | 'unrecorded';

export interface Mark {
  word: string;
  text: string;
}

const FATES: Record<Fate['kind'], string> = {
  spoiled: 'This permission no longer holds, and is to be cancelled. Do not start on it.',
  cancelled: 'For the record only. No train may move on it.',
  refused: 'Line Clear was not given. No train may move on it.',
  returned: 'The train came back to where it started. For the record only.',
  used: 'The train has arrived. For the record only.',
  declined: 'This message was declined or withdrawn.',
  void: 'The Private Number was not read back rightly.',
  closed: 'This is no longer open: see the register. For the record only.',
};

const PRINTINGS: Record<Printing, Mark[]> = {
  original: [],
  reprint: [
    {
      word: 'Reprint',
      text: 'Not the first printing. Take back any earlier sheet before using it.',
    },
  ],
  unrecorded: [
    {
      word: 'Unrecorded copy',
      text:
        'The register does not know of this sheet. It holds only if the Station Master has checked ' +
        'that the form still stands and that no other sheet is in use, and signs here: ______________',
    },
  ],
};

const TRAINING: Mark = { word: 'Training', text: 'Made in an exercise. No train may move on it.' };

const COPY: Mark = {
  word: 'Copy',
  text: 'From an uploaded log, for the record only. No train may move on it.',
};

function fateMark({ kind, when, reason }: Fate): Mark {
  const text = [FATES[kind], when && `Entered at ${when}.`, reason && `Reason: ${reason}`];
  return { word: kind, text: text.filter(Boolean).join(' ') };
}

/** The gravest comes first, and is also stamped across the sheet. */
export function marksOf(form: FormDocument, printing: Printing, training: boolean): Mark[] {
  const { fate } = form;
  const ended = [
    ...(fate ? [fateMark(fate)] : []),
    ...(form.uploadedAs === undefined ? [] : [COPY]),
  ];
  // No train moves on an ended form or in training, so there the mark asks for nothing.
  const isRecord = ended.length > 0 || training;
  const printed = PRINTINGS[printing].map((mark) => (isRecord ? { ...mark, text: '' } : mark));
  return [...ended, ...(training ? [TRAINING] : []), ...printed];
}
