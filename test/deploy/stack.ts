/** compose.yaml without Docker: the same files and programs, with only addresses and paths changed. */
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { parse } from 'yaml';
import { Child, HOST, reservePort } from '../../load-tests/rig/index.js';
import { NodeProcess } from '../../load-tests/rig/node.js';
import { Service } from '../../load-tests/rig/service.js';
import { findProgram } from '../../scripts/programs.js';
import { NETWORK } from '../support/process.js';
import { scratch } from '../support/scratch.js';
import { run, shipped } from './files.js';

const ADDRESS = /\d+(?:\.\d+){3}:\d{4,5}\b/g;

class Program extends Service {
  constructor(port, command, isUp, env) {
    super(port);
    Object.assign(this, { command, isUp, env });
  }

  launch() {
    return new Child(this.command[0], this.command.slice(1), { env: this.env });
  }

  isServing() {
    return this.isUp(this);
  }
}

/** One command by redis-cli. With no login it is the default user's. */
export async function ask({ port }, login, ...words) {
  const user = login ? ['--user', login.user] : [];
  const env = { ...process.env, REDISCLI_AUTH: login?.password };
  const args = ['-h', HOST, '-p', String(port), ...user, ...words];
  return (await run('redis-cli', args, { env })).stdout.trim();
}

/** Lays the stack out in a scratch directory, with new secrets. Nothing is started yet. */
export async function layOutStack() {
  const root = scratch();
  cpSync('deploy', root, {
    recursive: true,
    filter: (path) => !['.env', 'tls'].includes(basename(path)),
  });
  await run('sh', [join(root, 'make-secrets.sh')]);
  const lines = readFileSync(join(root, '.env'), 'utf8').trim().split('\n');
  const secrets = Object.fromEntries(lines.map((line) => line.split('=')));
  const login = { user: 'lineclear', password: secrets.APP_PASSWORD };

  const texts = ['compose.yaml', 'nginx.conf'].map(shipped);
  const ports = new Map();
  for (const address of new Set(texts.join().match(ADDRESS)))
    ports.set(address, await reservePort());
  const [compose, nginx] = texts.map((text) =>
    text.replace(ADDRESS, (address) => `${HOST}:${ports.get(address)}`),
  );
  const filled = compose.replace(/\$\{(\w+)[^}]*\}/g, (whole, name) => secrets[name] ?? whole);
  const { services } = parse(filled, { merge: true });
  const named = (kind) => Object.entries(services).filter(([name]) => name.startsWith(kind));

  function redisOf([name, { command, environment }]) {
    const data = join(root, name);
    mkdirSync(data);
    const inData = ['sh', '-c', 'cd "$0" && exec sh "$@"', data];
    const isUp = async (server) => (await ask(server, login, 'PING')) === 'PONG';
    const port = Number(command[1].split(':')[1]);
    return new Program(
      port,
      [...inData, join(root, 'redis/start.sh'), ...command],
      isUp,
      environment,
    );
  }

  const env = Object.fromEntries(
    Object.entries(services['node-1'].environment).filter(([, value]) => value !== null),
  );
  const nodeOf = ([, { networks }]) =>
    new NodeProcess(ports.get(`${networks.default.ipv4_address}:1425`), {
      network: NETWORK,
      flags: [],
      env,
    });

  const port = await reservePort();
  const config = join(root, 'nginx.conf');
  writeFileSync(
    config,
    nginx
      .replace('listen 443', `listen ${HOST}:${port}`)
      .replace(/\/(etc\/lineclear|var\/cache\/nginx|run)(?=\/)/g, root),
  );
  const command = [
    findProgram('nginx'),
    '-e',
    'stderr',
    '-c',
    config,
    '-g',
    'daemon off; master_process off;',
  ];
  // It writes its pid once it listens.
  const hasPid = () => readFileSync(join(root, 'nginx.pid'), 'utf8') !== '';
  const proxy = new Program(port, command, hasPid);

  const [servers, sentinels] = ['redis', 'sentinel'].map((kind) => named(kind).map(redisOf));
  const nodes = named('node').map(nodeOf);
  onTestFinished(async () => {
    await Promise.all([proxy, ...nodes, ...sentinels, ...servers].map((each) => each.kill()));
  });
  const certificate = join(root, 'tls/cert.pem');
  return {
    root,
    url: `https://${HOST}:${port}`,
    certificate,
    login,
    env,
    proxy,
    nodes,
    servers,
    sentinels,
  };
}
