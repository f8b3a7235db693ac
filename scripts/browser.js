import { chromium } from 'playwright-core';
import { findProgram } from './programs.js';

/** A name that is not `localhost`, so that a page on loopback is treated as one on a plain LAN. */
export const LAN_HOST = 'station.test';

/** Headless, and able to reach nothing but loopback. */
export function launchBrowser() {
  const executablePath = findProgram('chromium');
  if (!executablePath) throw new Error('Chromium is missing. Run "node scripts/programs.js".');
  return chromium.launch({
    executablePath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--no-proxy-server',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      `--host-resolver-rules=MAP ${LAN_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1`,
    ],
  });
}
