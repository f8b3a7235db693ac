import { alone } from './alone.js';
import { books } from './books.js';
import { inspector } from './inspector.js';
import { reports } from './reports.js';

/** The words that come with the desk and the board, and so stay off the gateman's link. */
export const office = { ...alone, ...inspector, ...books, ...reports };
