/** One load on more and more nodes, each time with a spare node that has no sockets. */
import type { Figure } from '../figures.js';
import { sum } from '../staff/tally.js';
import { withTrial } from '../trial.js';
import { loadOf, type Scenario } from './scenario.js';

const NODES = [1, 2, 4];

/** A node with no sockets may spend this share of what one with all of them does. */
const SPARE_SHARE = 0.1;

export const scale: Scenario = async (size, settings) => {
  const { sections, rate, seconds, name } = loadOf(size, { sockets: 2000, rate: 500 });
  const figures: Figure[] = [];
  let alone: number | undefined;
  for (const nodes of NODES) {
    const plan = { side: 'lineclear', sections, nodes: nodes + 1 } as const;
    const { nodesCpu, redisCpu } = await withTrial(plan, settings, async (trial) => {
      const staff = await trial.staff(sections, { urls: trial.site.urls.slice(0, nodes) });
      await trial.warmUp(staff, rate);
      return trial.measure(staff, rate, seconds);
    });
    const spare = nodesCpu.pop() ?? NaN;
    const cpu = (of: string, value: number): Figure => ({
      load: `${nodes} ${nodes > 1 ? 'nodes' : 'node'} on Redis, ${name}`,
      measure: `CPU a command: ${of}`,
      unit: 'µs',
      value,
    });
    alone ??= sum(nodesCpu);
    figures.push(
      ...nodesCpu.map((value, index) => cpu(`node ${index + 1}`, value)),
      cpu('Redis', redisCpu),
      { ...cpu('a spare node, against the lone one', spare), baseline: alone, target: SPARE_SHARE },
    );
  }
  return figures;
};
