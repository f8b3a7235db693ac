/** Hindi. This translation is machine-made, and awaits a railway's review. */
import { acts } from './screens/acts.js';
import { alone } from './screens/alone.js';
import { board } from './screens/board.js';
import { books } from './screens/books.js';
import { demo } from './screens/demo.js';
import { desk } from './screens/desk.js';
import { forms } from './screens/forms.js';
import { inspector } from './screens/inspector.js';
import { procedures } from './screens/procedures.js';
import { reports } from './screens/reports.js';
import { situation } from './screens/situation.js';

export const office = {
  ...acts,
  ...procedures,
  ...desk,
  ...situation,
  ...board,
  ...forms,
  ...alone,
  ...inspector,
  ...books,
  ...reports,
  ...demo,
};

export { speech } from './office-speech.js';
