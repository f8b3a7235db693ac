import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { serveCommand } from '../../cli/commands/serve.js';
import { APPLICATION_RULES } from '../../load-tests/rig/index.js';
import { DEFAULT_PORT } from '../../server/start.js';
import { manifests, shipped, shippedYaml } from './files.js';

const matches = (text, pattern) => [...new Set(text.match(pattern))];

test('every variable and flag that deploy/ names is one that serve has', () => {
  const files = [
    'Dockerfile',
    'compose.yaml',
    'lineclear.service',
    'nginx.conf',
    'README.md',
    ...manifests,
  ];
  const variables = matches(files.map(shipped).join(), /LINECLEAR_[A-Z_]+/g);
  const { options } = serveCommand();
  // Secrets have no flag, since a command line can be read by other users.
  const known = [
    'LINECLEAR_SECRET',
    'LINECLEAR_OTHER_SECRET',
    ...options.map(({ envVar }) => envVar),
  ];
  expect(variables).toContain('LINECLEAR_REDIS');
  expect(known).toEqual(expect.arrayContaining(variables));

  const flags = matches(
    ['nginx.conf', 'lineclear.service', ...manifests].map(shipped).join(),
    /--[a-z-]+/g,
  );
  expect(options.map(({ long }) => long)).toEqual(expect.arrayContaining(flags));
});

test("nginx and Prometheus name Compose's nodes, and each Redis listens at its own address", () => {
  const services = Object.entries(shippedYaml('compose.yaml').services);
  const addressOf = ({ networks }) => networks.default.ipv4_address;
  const nodes = services
    .filter(([name]) => name.startsWith('node'))
    .map(([, node]) => `${addressOf(node)}:${DEFAULT_PORT}`);
  expect(nodes).toHaveLength(3);
  for (const file of ['nginx.conf', 'prometheus/prometheus.yml']) {
    expect(matches(shipped(file), /\d+(\.\d+){3}:\d+/g)).toEqual(nodes);
  }
  for (const [, service] of services.filter(([name]) => /^(redis|sentinel)/.test(name))) {
    expect(service.command[1].split(':')[0]).toBe(addressOf(service));
  }
});

test("a node's Redis user has the rights that the other tests give it", () => {
  expect(shipped('redis/redis.acl')).toContain(`>@APP_PASSWORD@ ${APPLICATION_RULES}\n`);
});

test('the Service, the budget and the Deployment pick the same pods, on the port that a node takes', () => {
  const [deployment, service, budget] = ['deployment', 'service', 'disruption-budget'].map(
    (name) => shippedYaml(`kubernetes/${name}.yaml`).spec,
  );
  const { metadata, spec } = deployment.template;
  for (const selector of [
    deployment.selector.matchLabels,
    budget.selector.matchLabels,
    service.selector,
  ]) {
    expect(selector).toEqual(metadata.labels);
  }
  const port = { name: service.ports[0].targetPort, containerPort: DEFAULT_PORT };
  expect(spec.containers[0].ports).toEqual([port]);
  // A Service named lineclear sets LINECLEAR_PORT, to something that is not a port.
  expect(spec.enableServiceLinks).toBe(false);
});

test('the Ingress passes the API, the socket and every file of the consoles, and nothing else', () => {
  const { paths } = shippedYaml('kubernetes/ingress.yaml').spec.rules[0].http;
  const wanted = ['', 'api', 'socket.io', ...readdirSync('dist/consoles')].map(
    (name) => `/${name}`,
  );
  expect(paths.map(({ path }) => path).sort()).toEqual(wanted.sort());
  expect(paths.find(({ path }) => path === '/').pathType).toBe('Exact');
  // A console that asked for one of these would take the server for gone.
  const scripts = readdirSync('dist/consoles/assets').filter((name) => name.endsWith('.js'));
  const asksForProbe = (name) =>
    /\/(readyz|healthz)/.test(readFileSync(`dist/consoles/assets/${name}`, 'utf8'));
  expect(scripts.filter(asksForProbe)).toEqual([]);
});

test("the image's build is sent every folder that the package is built from", () => {
  const sent = matches(shipped('../.dockerignore'), /(?<=^!).+/gm);
  const { include } = JSON.parse(shipped('../tsconfig.json'));
  expect(sent).toEqual(expect.arrayContaining([...include, 'consoles']));
});

test('Compose mounts the folder of the network file, so that a reload sees an edit', () => {
  const { volumes, environment } = shippedYaml('compose.yaml').services['node-1'];
  const byDefault = (text) => text.replace(/\$\{\w+:-([^}]*)\}/g, '$1');
  const [source, target] = byDefault(volumes[0]).split(':');
  const file = byDefault(environment.LINECLEAR_NETWORK);
  expect(readdirSync(`deploy/${source}`).map((name) => `${target}/${name}`)).toContain(file);
});

test('the archiver writes, on a schedule, to the directory that the nodes are given', () => {
  const { services } = shippedYaml('compose.yaml');
  for (const name of ['node-1', 'node-2', 'node-3', 'archiver']) {
    const { volumes, environment } = services[name];
    expect(volumes).toContain(`archive:${environment.LINECLEAR_ARCHIVE}`);
    expect(shipped('Dockerfile')).toContain(environment.LINECLEAR_ARCHIVE);
  }

  const claimName = shippedYaml('kubernetes/archive-volume.yaml').metadata.name;
  const { jobTemplate } = shippedYaml('kubernetes/archive-job.yaml').spec;
  for (const owner of [shippedYaml('kubernetes/deployment.yaml'), jobTemplate]) {
    const { containers, volumes } = owner.spec.template.spec;
    const [{ env, volumeMounts }] = containers;
    const { value } = env.find(({ name }) => name === 'LINECLEAR_ARCHIVE');
    const { name } = volumeMounts.find(({ mountPath }) => mountPath === value);
    expect(volumes).toContainEqual({ name, persistentVolumeClaim: { claimName } });
  }
  const { resources } = shippedYaml('kubernetes/kustomization.yaml');
  expect([...resources, 'kustomization.yaml'].sort()).toEqual(readdirSync('deploy/kubernetes'));

  const [, directory] = /LINECLEAR_ARCHIVE=(.+)/.exec(shipped('lineclear.service'));
  expect(shipped('lineclear-archive.service')).toContain(`LINECLEAR_ARCHIVE=${directory}\n`);
  expect(shipped('lineclear-archive.service')).toContain(`ReadWritePaths=${directory}\n`);
});
