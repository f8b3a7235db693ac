/** Telugu. This translation is machine-made, and awaits a railway's review. */
import type { reports as english } from '../../en/reports.js';

export const reports: Record<keyof typeof english, string> = {};
