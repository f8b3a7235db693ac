import { common } from './common.js';
import { demo } from './demo.js';
import { forms } from './forms.js';

/** `{{name}}` stands for a value. */
export const en = { ...common, ...forms, ...demo };

export type Key = keyof typeof en;
