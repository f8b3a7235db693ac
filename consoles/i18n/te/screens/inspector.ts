/** Telugu. This translation is machine-made, and awaits a railway's review. */
import type { inspector as english } from '../../en/inspector.js';

export const inspector: Record<keyof typeof english, string> = {};
