import { parentPort, workerData } from 'node:worker_threads';
import { OperatorError } from '../errors.js';
import { readNetwork } from '../files/network.js';
import type { Reading } from './read-aside.js';

function read(path: string): Reading {
  try {
    return { network: readNetwork(path) };
  } catch (error) {
    if (error instanceof OperatorError) return { faults: error.message };
    throw error;
  }
}

parentPort?.postMessage(read(workerData as string));
