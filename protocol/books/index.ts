/** The books as the railway keeps them, as rows made from a register's entries. */
export { correctionsIn, type Correction } from './corrections.js';
export { gateRegister, type ClosureRow } from './gate.js';
export { LATE_TYPES, type BookSource, type Item as BookItem } from './items.js';
export { lineClearBook, type PageRow } from './line-clear.js';
export { registerDay, type Period } from './period.js';
export { masterOver, privateNumberSheet, type NumberRow } from './private-numbers.js';
export type { NoteRow, Row as BookRow } from './rows.js';
export { trainSignalRegister, type TrainRow } from './train-signal.js';
