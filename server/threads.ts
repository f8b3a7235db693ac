import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';

/** Starts a compiled thread, wherever this module was loaded from. See `imports` in package.json. */
export const startThread = (name: `#${string}`, workerData: unknown): Worker =>
  // The host's own flags, such as --input-type, need not suit a worker.
  new Worker(createRequire(import.meta.url).resolve(name), { workerData, execArgv: [] });
