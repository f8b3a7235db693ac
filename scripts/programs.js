// Finds the programs that the tests drive. Run as a script, it sees to it that those named are
// there, or all of them if none is named.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import process from 'node:process';
import { fileURLToPath } from 'node:url';

/** `variable` names one that is not on the path. `service` is what Debian's package would start. */
const PROGRAMS = {
  chromium: {
    debian: 'chromium',
    aliases: ['chromium-browser', 'google-chrome'],
    variable: 'CHROMIUM',
  },
  'redis-server': { debian: 'redis-server', service: 'redis-server' },
  openssl: { debian: 'openssl' },
  nginx: { debian: 'nginx-light', service: 'nginx', folders: ['/usr/sbin'] },
  promtool: { debian: 'prometheus', service: 'prometheus' },
};

/** Its path, or undefined. */
export function findProgram(name, env = process.env) {
  const { aliases = [], folders = [], variable } = PROGRAMS[name];
  const usual = [...(env.PATH ?? '').split(delimiter), ...folders].flatMap((folder) =>
    [name, ...aliases].map((each) => join(folder, each)),
  );
  return (env[variable] ? [env[variable]] : usual).find((path) => existsSync(path));
}

/** The tests start servers of their own, so the packages' services are kept from running. */
function withoutServices(install, services) {
  if (services.length === 0) return [install];
  const systemctl = (verb) =>
    `[ ! -d /run/systemd/system ] || systemctl ${verb} ${services.join(' ')}`;
  return [
    systemctl('mask --runtime'),
    install,
    systemctl('unmask --runtime'),
    systemctl('disable --now'),
  ];
}

/** Undefined once they are all there, or else what the person must do. */
export function ensurePrograms(names, { env, isRoot, say, run }) {
  const lacking = () => names.filter((name) => !findProgram(name, env));
  const missing = lacking();
  if (missing.length === 0) return;
  const programs = missing.map((name) => PROGRAMS[name]);
  const misnamed = programs.find(({ variable }) => env[variable])?.variable;
  if (misnamed) return `${misnamed} names ${env[misnamed]}, which does not exist.`;

  const packages = programs.map(({ debian }) => debian).join(' ');
  const install = `apt-get update && apt-get install -y --no-install-recommends ${packages}`;
  const byHand = `Missing: ${missing.join(', ')}. Install with:\n  sudo sh -c '${install}'`;
  if (!isRoot) return byHand;
  say(`Missing: ${missing.join(', ')}. Debian's packages are being installed.`);
  const services = programs.flatMap(({ service }) => service ?? []);
  for (const command of withoutServices(install, services)) run(command);
  return lacking().length === 0 ? undefined : byHand;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const say = (line) => process.stderr.write(`${line}\n`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const run = (command) => spawnSync(command, { shell: true, env, stdio: ['ignore', 'ignore', 2] });
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PROGRAMS);
  const fault = ensurePrograms(names, { env, isRoot: process.getuid?.() === 0, say, run });
  if (fault) {
    say(fault);
    process.exit(1);
  }
}
