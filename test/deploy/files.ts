/** The files of deploy/, as they ship. */
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { parse } from 'yaml';

export const run = promisify(execFile);

export const shipped = (name) => readFileSync(join('deploy', name), 'utf8');
export const shippedYaml = (name) => parse(shipped(name), { merge: true });

export const manifests = readdirSync('deploy/kubernetes').map((name) => `kubernetes/${name}`);

export const rules = shippedYaml('prometheus/alerts.yml').groups.flatMap((group) => group.rules);

/** With Grafana's one variable filled in. */
export const dashboardQueries = JSON.parse(shipped('grafana/dashboard.json'))
  .panels.flatMap(({ targets }) => targets)
  .map(({ expr }) => expr.replaceAll('$__rate_interval', '1m'));
