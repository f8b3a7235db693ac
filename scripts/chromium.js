// Finds the Chromium that the tests drive. Run as a script, it sees to it that there is one.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import process from 'node:process';
import { fileURLToPath } from 'node:url';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const INSTALL = 'apt-get update && apt-get install -y --no-install-recommends chromium';

/** `CHROMIUM` names one that is not on the path. */
export function findChromium({ CHROMIUM, PATH = '' } = process.env) {
  const onPath = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return (CHROMIUM ? [CHROMIUM] : onPath).find((path) => existsSync(path));
}

/** Undefined once there is one, or else what the person must do. */
export function ensureChromium({ env, isRoot, say, run }) {
  if (findChromium(env)) return;
  if (env.CHROMIUM) return `CHROMIUM names ${env.CHROMIUM}, which does not exist.`;
  const byHand = `The tests need Chromium. Install it with:\n  sudo sh -c '${INSTALL}'`;
  if (!isRoot) return byHand;
  say("Chromium is missing, so Debian's package is being installed.");
  run(INSTALL);
  return findChromium(env) ? undefined : byHand;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const say = (line) => process.stderr.write(`${line}\n`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const run = (command) => spawnSync(command, { shell: true, env, stdio: ['ignore', 'ignore', 2] });
  const fault = ensureChromium({ env, isRoot: process.getuid?.() === 0, say, run });
  if (fault) {
    say(fault);
    process.exit(1);
  }
}
