export { backUp } from './back-up.js';
export type { Summary as BackupSummary } from './format.js';
export { refuseHalfRestored } from './mark.js';
export { planRestore, restore, type RestorePlan } from './restore.js';
