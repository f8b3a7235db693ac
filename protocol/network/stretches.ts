/** SR 6.02.1(1) and (3): the sections between two crossovers are worked as single together. */
import type { Fault } from '../schemas/faults.js';
import type { Layout, Network } from '../schemas/network.js';
import { name } from '../schemas/primitives.js';

type Section = Pick<
  Network['sections'][number],
  'id' | 'from' | 'to' | 'lines' | 'board' | 'system'
>;

interface Track {
  stations: Pick<Network['stations'][number], 'code' | 'crossover'>[];
  sections: Section[];
}

export type Stretch = NonNullable<Layout['stretch']>;

/** The double-line sections that end and begin at each station that has no crossover. */
function jointsOf({ stations, sections }: Track): Map<string, Record<'in' | 'out', Section[]>> {
  const joints = new Map<string, Record<'in' | 'out', Section[]>>();
  for (const { code, crossover } of stations) {
    if (crossover === false) joints.set(code, { in: [], out: [] });
  }
  for (const section of sections.filter(({ lines }) => lines === 'double')) {
    joints.get(section.to)?.in.push(section);
    joints.get(section.from)?.out.push(section);
  }
  return joints;
}

export function stretchesOf(network: Track): Stretch[] {
  const joints = jointsOf(network);
  const firsts = [...joints.values()]
    .flatMap((joint) => joint.in)
    .filter(({ from }) => !joints.has(from));
  return firsts.map((first) => {
    const run = [first];
    for (const { to } of run) {
      const next = joints.get(to)?.out[0];
      if (next && !run.includes(next)) run.push(next);
    }
    const stations = [first.from, ...run.map(({ to }) => to)];
    return {
      id: `${first.from}-${stations.at(-1) ?? ''}`,
      sections: run.map(({ id }) => id),
      stations,
    };
  });
}

/** A stretch has a register of its own, in which its two ends agree how it is worked. */
export function stretchLayout(stretch: Stretch, sections: readonly Layout[]): Layout {
  const [first, last] = [sections[0], sections.at(-1)];
  if (!first || !last) throw new Error(`Stretch ${stretch.id} has no sections.`);
  const runningMinutes = sections.reduce((sum, each) => sum + each.runningMinutes, 0);
  const layout: Layout = {
    ...first,
    id: stretch.id,
    to: last.to,
    runningMinutes,
    gates: [],
    stretch,
  };
  // These belong to the first section alone.
  delete layout.signals;
  delete layout.axleCounters;
  delete layout.departures;
  delete layout.admissions;
  delete layout.lastStopSignals;
  delete layout.neutralSections;
  return layout;
}

function jointFault(ending: Section[], beginning: Section[]): string | undefined {
  const [[one], [other]] = [ending, beginning];
  if (!one || !other || ending.length + beginning.length > 2) {
    return 'is false, so exactly one double-line section must end at this station, and one begin there';
  }
  const key = (['board', 'system'] as const).find((each) => one[each] !== other[each]);
  return key && `is false, so sections ${one.id} and ${other.id} must have the same ${key}`;
}

export function* stretchFaults(network: Track): Generator<Fault> {
  const joints = jointsOf(network);
  if (joints.size === 0) return;
  const stretches = stretchesOf(network);
  const taken = new Set(network.sections.map(({ id }) => id));
  const idFaults = new Map<string | undefined, string>();
  for (const { id, stations } of stretches) {
    const says = `is false, which makes a stretch called ${id}, but`;
    if (taken.has(id))
      idFaults.set(stations[1], `${says} that is already the id of a section or stretch`);
    if (!name.safeParse(id).success)
      idFaults.set(stations[1], `${says} that is too long for an id`);
    if (stations[0] === stations.at(-1)) idFaults.set(stations[1], `${says} it must have two ends`);
    taken.add(id);
  }
  const covered = new Set(stretches.flatMap(({ stations }) => stations));
  for (const [i, { code }] of network.stations.entries()) {
    const joint = joints.get(code);
    if (!joint) continue;
    const message =
      jointFault(joint.in, joint.out) ??
      idFaults.get(code) ??
      (covered.has(code)
        ? undefined
        : 'is false, but no crossover lies either side of this station');
    if (message) yield { path: ['stations', i, 'crossover'], message };
  }
}
