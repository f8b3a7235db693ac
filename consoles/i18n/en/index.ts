import { acts } from './acts.js';
import { board } from './board.js';
import { common } from './common.js';
import { demo } from './demo.js';
import { desk } from './desk.js';
import { forms } from './forms.js';
import { gate } from './gate.js';
import type { office } from './office.js';
import { procedures } from './procedures.js';
import { situation } from './situation.js';

/** `{{name}}` stands for a value. */
export const en = {
  ...common,
  ...gate,
  ...acts,
  ...procedures,
  ...desk,
  ...situation,
  ...board,
  ...forms,
  ...demo,
};

export type Key = keyof typeof en | keyof typeof office;
