import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { scratchFile } from '../support/scratch.js';
import { dashboardQueries, rules, run } from './files.js';

const NODES = ['a', 'b', 'c'];
const MINUTES = 30;

const DIVERGED = 'lineclear_entries_total{type="register.diverged"}';
const DANGERS = 'lineclear_alerts{kind="danger"}';
const ABSENT = 'lineclear_alerts{kind="not-connected"}';
const THROTTLED = 'lineclear_sign_ins_total{outcome="throttled"}';
const QUICK = 'lineclear_commit_seconds_bucket{le="0.5"}';

// A series has a sample each half minute, and the rules are judged at its last.
const STEPS = 2 * MINUTES;
const always = (value) => `${value}x${STEPS}`;
const rising = (step) => `0+${step}x${STEPS}`;
const lately = (minutes, before, after) =>
  `${before}x${STEPS - 2 * minutes - 1} ${after}x${2 * minutes}`.replace(
    /_x(\d+)/,
    (_, n) => `_x${Number(n) + 1}`,
  );

const HEALTHY = {
  up: always(1),
  lineclear_ready: always(1),
  lineclear_cluster_nodes: always(3),
  lineclear_network_superseded: always(0),
  lineclear_clock_skew_seconds: always(0.9),
  lineclear_pubsub_up: always(1),
  lineclear_redis_replicas: always(2),
  lineclear_redis_replicas_required: always(1),
  lineclear_redis_memory_ratio: always(0.79),
  lineclear_redis_unsafe_settings: always(0),
  'lineclear_entries_total{type="train.depart"}': rising(5),
  [DIVERGED]: always(0),
  lineclear_sections_in_doubt: always(0),
  lineclear_backlog: always(20),
  [DANGERS]: always(0),
  [ABSENT]: always(0),
  'lineclear_alerts{kind="overdue"}': always(1),
  'lineclear_sign_ins_total{outcome="accepted"}': rising(5),
  [THROTTLED]: always(0),
  [QUICK]: rising(995),
  'lineclear_commit_seconds_bucket{le="1"}': rising(1000),
  'lineclear_commit_seconds_bucket{le="+Inf"}': rising(1000),
};
const GONE = Object.fromEntries(Object.keys(HEALTHY).map((name) => [name, '_']));

/** What differs from health, on every node or on node a, and exactly which alerts then fire. */
const CASES = [
  ['all is well', {}, []],
  [
    'Redis is down',
    { all: { lineclear_ready: lately(2, 1, 0), lineclear_pubsub_up: lately(2, 1, 0) } },
    ['NoNodeReady'],
  ],
  ['a failover is under way', { all: { lineclear_ready: lately(0, 1, 0) } }, []],
  ['every node is dead', { all: { ...GONE, up: always(0) } }, ['NoNodeReady', 'NodeDown']],
  [
    'a node is dead',
    { all: { lineclear_cluster_nodes: always(2) }, a: { ...GONE, up: always(0) } },
    ['NodeDown'],
  ],
  ['a node restarts', { a: { up: lately(0.5, 1, 0) } }, []],
  ['a node cannot commit', { a: { lineclear_ready: lately(1, 1, 0) } }, ['NodeNotReady']],
  ['a register diverges', { a: { [DIVERGED]: lately(1, 0, 1) } }, ['RegisterStopped']],
  [
    'a node starts on a restored register',
    { a: { lineclear_sections_in_doubt: lately(1, '_', 13) } },
    ['RegisterStopped'],
  ],
  [
    'a node starts on sound registers',
    { a: { lineclear_sections_in_doubt: lately(1, '_', 0) } },
    [],
  ],
  ['a register diverged long ago', { a: { [DIVERGED]: lately(15, 0, 1) } }, []],
  ['a danger stands', { all: { [DANGERS]: lately(15, 0, 1) } }, ['DangerStanding']],
  ['a danger is new', { all: { [DANGERS]: lately(14, 0, 1) } }, []],
  ['someone is cut off', { all: { [ABSENT]: lately(5, 0, 1) } }, ['StaffNotConnected']],
  ['someone has just been cut off', { all: { [ABSENT]: lately(4, 0, 1) } }, []],
  [
    'a node keeps an old network file',
    { a: { lineclear_network_superseded: lately(2, 0, 1) } },
    ['NetworkSuperseded'],
  ],
  [
    'a new network file is rolling out',
    { a: { lineclear_network_superseded: lately(1, 0, 1) } },
    [],
  ],
  ['a clock is ahead', { a: { lineclear_clock_skew_seconds: always(1.1) } }, ['ClockSkew']],
  ['a clock is behind', { a: { lineclear_clock_skew_seconds: always(-1.1) } }, ['ClockSkew']],
  [
    'a node hears no other',
    { a: { lineclear_pubsub_up: always(0), lineclear_cluster_nodes: always(1) } },
    ['PubSubDown'],
  ],
  [
    'a node is on another Redis',
    { all: { lineclear_cluster_nodes: always(2) }, a: { lineclear_cluster_nodes: always(1) } },
    ['NodesApart'],
  ],
  ['both replicas are lost', { all: { lineclear_redis_replicas: always(0) } }, ['ReplicasTooFew']],
  ['one replica is lost', { all: { lineclear_redis_replicas: always(1) } }, ['NoSpareReplica']],
  [
    'no replica is asked for',
    { all: { lineclear_redis_replicas: always(0), lineclear_redis_replicas_required: always(0) } },
    [],
  ],
  ['Redis fills', { all: { lineclear_redis_memory_ratio: always(0.81) } }, ['RedisMemoryHigh']],
  [
    'Redis is set to evict',
    { all: { lineclear_redis_unsafe_settings: always(1) } },
    ['RedisUnsafe'],
  ],
  ['commits are slow', { all: { [QUICK]: rising(980) } }, ['CommitsSlow']],
  ['a node is flooded', { a: { lineclear_backlog: lately(1, 0, 900) } }, ['Overloaded']],
  ['a node has a burst', { a: { lineclear_backlog: lately(0.5, 0, 900) } }, []],
  ['passwords are guessed', { a: { [THROTTLED]: rising(1) } }, ['SignInsThrottled']],
  ['someone forgets a password', { a: { [THROTTLED]: lately(5, 0, 3) } }, []],
];

function seriesOf(node, changes) {
  return Object.entries({ ...HEALTHY, ...changes.all, ...changes[node] }).map(([key, values]) => {
    const [name, label] = key.split(/[{}]/);
    const labels = ['job="lineclear"', `instance="${node}"`, label].filter(Boolean);
    return { series: `${name}{${labels.join()}}`, values };
  });
}

const promtool = (...args) =>
  run('promtool', args).then(
    ({ stdout }) => stdout,
    ({ stdout, stderr }) => expect.unreachable(stdout + stderr),
  );

test("Prometheus's configuration and rules pass promtool", async () => {
  const report = await promtool('check', 'config', 'deploy/prometheus/prometheus.yml');
  expect(report).toContain(`${rules.length} rules found`);
  await promtool('check', 'rules', '--lint-fatal', 'deploy/prometheus/alerts.yml');
});

test('each fault fires its own alerts and no other, and each near miss fires none', async () => {
  const tests = CASES.map(([name, changes, firing]) => ({
    name,
    interval: '30s',
    input_series: NODES.flatMap((node) => seriesOf(node, changes)),
    promql_expr_test: [
      {
        expr: 'group by (alertname) (ALERTS{alertstate="firing"})',
        eval_time: `${MINUTES}m`,
        exp_samples: firing.map((alert) => ({
          labels: `{alertname="Lineclear${alert}"}`,
          value: 1,
        })),
      },
    ],
  }));
  const suite = {
    rule_files: [resolve('deploy/prometheus/alerts.yml')],
    evaluation_interval: '30s',
    tests,
  };
  await promtool('test', 'rules', scratchFile('suite.yml', stringify(suite)));

  const fired = CASES.flatMap(([, , firing]) => firing.map((alert) => `Lineclear${alert}`));
  expect(new Set(fired)).toEqual(new Set(rules.map(({ alert }) => alert)));
});

test('each alert names its own part of the runbook', () => {
  const headings = readFileSync('docs/cluster.md', 'utf8').match(/(?<=^### )Lineclear.*/gm);
  expect(headings).toEqual(rules.map(({ alert }) => alert));
  for (const { alert, annotations } of rules) {
    expect(annotations.runbook).toBe(`docs/cluster.md#${alert.toLowerCase()}`);
  }
});

test("the dashboard's queries parse", async () => {
  const records = dashboardQueries.map((expr, index) => ({ record: `query_${index}`, expr }));
  const file = scratchFile(
    'queries.yml',
    stringify({ groups: [{ name: 'dashboard', rules: records }] }),
  );
  expect(await promtool('check', 'rules', file)).toContain(`${records.length} rules found`);
});
