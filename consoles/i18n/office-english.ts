/** Imported by the desk and the board, for the English that a gateman's script does without. */
import { alone } from './en/alone.js';
import { addEnglish } from './index.js';

addEnglish(alone);
