import { scr2024First } from '../scr-2024/index.js';
import type { Template } from '../template.js';
import { annexureA } from './annexure-a.js';
import { annexureB } from './annexure-b.js';
import { annexureC } from './annexure-c.js';

export const appendixEFirst: readonly Template[] = [
  ...scr2024First,
  annexureA,
  annexureB,
  annexureC,
];
