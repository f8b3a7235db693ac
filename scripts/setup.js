// Brings a checkout up to date: installs when the lock file has changed, then builds what is stale.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import process from 'node:process';

const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

const installed =
  modifiedAt('node_modules/typescript') > 0 &&
  modifiedAt('node_modules/.package-lock.json') >= modifiedAt('package-lock.json');

// `npm ci` builds too, through the `prepare` script.
run(installed ? 'npm run --silent build' : 'npm ci --include=dev --no-audit --no-fund');
