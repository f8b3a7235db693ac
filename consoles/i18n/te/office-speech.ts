/** All that the engine says, with what no gateman is told. It comes with the office's words. */
import { bookOf } from '../speech/book.js';
import { speechOf } from '../speech/index.js';
import { supplement } from '../speech/office.js';
import type { Phrasebook, Speech } from '../translation.js';
import { phrasebook as core } from './index.js';
import { alone } from './procedures/alone.js';
import { records } from './procedures/records.js';

export const phrasebook: Phrasebook = bookOf(core.locale, [core, alone, records]);

export const speech: Speech = speechOf(phrasebook, supplement);
