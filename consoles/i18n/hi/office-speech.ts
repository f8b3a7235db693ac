/** All that the engine says, with what no gateman is told. It comes with the office's words. */
import { bookOf } from '../speech/book.js';
import { speechOf } from '../speech/index.js';
import { alone as supplement } from '../speech/procedures/alone.js';
import type { Phrasebook, Speech } from '../translation.js';
import { phrasebook as core } from './index.js';
import { alone } from './procedures/alone.js';

export const phrasebook: Phrasebook = bookOf(core.locale, [core, alone]);

export const speech: Speech = speechOf(phrasebook, supplement);
