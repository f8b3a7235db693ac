/** What the engine says in the course of the drills. */
import { readDrill } from '../../cli/drill/file.js';
import type { Layout, Message, Refusal } from '../../protocol/index.js';
import { DRILL_FILES, playOnEngine } from '../support/drills.js';
import type { Section } from '../support/section.js';

const TYPED_FIELDS =
  'reason cause source reference noticeBy certifiedBy decidedBy irregular lastVehicle'.split(' ');

export const messages: [Message, Layout][] = [];
export const refusals: Refusal[] = [];

export const sections: Section[] = DRILL_FILES.flatMap((path) =>
  playOnEngine(path, ({ state }: Section, _, receipt) => {
    const sent = state.messages.find(({ seq }) => seq === state.seq);
    if (sent) messages.push([sent, state.layout]);
    if (!receipt.ok) refusals.push(receipt);
  }),
);

export const typed: string[] = DRILL_FILES.flatMap((path) => readDrill(path).steps)
  .flatMap((step) => TYPED_FIELDS.map((field) => step[field]))
  .filter((text) => typeof text === 'string');
