import * as z from 'zod';
import { withLocalRules } from '../rulebooks/check-local-rules.js';
import { checkAgainst, type Checked, type Fault } from '../schemas/faults.js';
import { networkSchema, type Network } from '../schemas/network.js';
import { post } from '../schemas/primitives.js';
import { formKeyFaults } from './check-form-keys.js';
import { signalFaults } from './check-signals.js';
import { isBetween, placeOf, roleOf } from './layout.js';
import { stretchFaults } from './stretches.js';

const text = z.string().optional().catch(undefined);
const number = z.number().optional().catch(undefined);

const listOf = <Item extends z.ZodType>(item: Item): z.ZodType<(z.infer<Item> | undefined)[]> =>
  z.array(item.optional().catch(undefined)).catch([]);

/** Whatever can be read of a faulty network, so that one fault does not hide the others. */
const outlineSchema = z.object({
  stations: listOf(z.object({ code: text, km: number })),
  sections: listOf(
    z.object({
      id: text,
      from: text,
      to: text,
      lines: text,
      board: text,
      gates: listOf(z.object({ id: text, km: number, station: text })),
    }),
  ),
  staff: listOf(z.object({ id: text, posts: listOf(post) })),
});

type Outline = z.infer<typeof outlineSchema>;

const { stations: stationList, sections: sectionList } = networkSchema.shape;

/** All that stretches depend on, so that they are checked whatever else is wrong. */
const lineSchema = z.object({
  stations: z.array(stationList.element.pick({ code: true, crossover: true }).strip()),
  sections: z.array(
    sectionList.element
      .pick({ id: true, from: true, to: true, lines: true, board: true, system: true })
      .strip(),
  ),
});

function* repeats(names: [Fault['path'], string | undefined][]): Generator<Fault> {
  const seen = new Map<string, Fault['path']>();
  for (const [path, name] of names) {
    if (name === undefined) continue;
    const first = seen.get(name);
    if (!first) seen.set(name, path);
    else yield { path, message: `repeats ${name}, which is already used above`, repeats: first };
  }
}

function* repeatedNames({ stations, sections, staff }: Outline): Generator<Fault> {
  yield* repeats(stations.map((station, i) => [['stations', i, 'code'], station?.code]));
  yield* repeats(sections.map((section, i) => [['sections', i, 'id'], section?.id]));
  yield* repeats(staff.map((person, i) => [['staff', i, 'id'], person?.id]));
  yield* repeats(
    sections.flatMap((section, i) =>
      (section?.gates ?? []).map((gate, j): [Fault['path'], string | undefined] => [
        ['sections', i, 'gates', j, 'id'],
        gate?.id,
      ]),
    ),
  );
}

function* sectionFaults({ stations, sections }: Outline): Generator<Fault> {
  const kms = new Map(stations.map((station) => [station?.code, station?.km]));
  for (const [i, section] of sections.entries()) {
    if (!section) continue;
    const fault = (message: string, ...path: Fault['path']): Fault => ({
      path: ['sections', i, ...path],
      message,
    });
    const { from, to } = section;
    for (const end of ['from', 'to'] as const) {
      const code = section[end];
      if (!code || kms.has(code)) continue;
      yield { ...fault(`names ${code}, which is not a station`, end), unknown: 'station' };
    }
    if (from && from === to) yield fault('must be another station than "from"', 'to');
    if (section.lines === 'quadruple') {
      yield fault('is quadruple, which this version cannot work: use single or double', 'lines');
    }
    if (!from || !to) continue;
    const [fromKm, toKm] = [kms.get(from), kms.get(to)];
    for (const [j, gate] of section.gates.entries()) {
      if (gate?.station && gate.station !== from && gate.station !== to) {
        const ends = `an end of the section, ${from} or ${to}`;
        yield fault(`is ${gate.station}, but must be ${ends}`, 'gates', j, 'station');
      }
      if (gate?.km === undefined || fromKm === undefined || toKm === undefined) continue;
      if (!isBetween(gate.km, fromKm, toKm)) {
        yield fault(`is ${gate.km}, outside the section (${fromKm} to ${toKm})`, 'gates', j, 'km');
      }
    }
  }
}

function* postFaults({ stations, sections, staff }: Outline): Generator<Fault> {
  const boards = {
    what: 'board',
    known: new Set(sections.map((section) => section?.board)),
  } as const;
  const gates = sections.flatMap((section) => section?.gates ?? []);
  const places = {
    sm: { what: 'station', known: new Set(stations.map((station) => station?.code)) },
    gate: { what: 'gate', known: new Set(gates.map((gate) => gate?.id)) },
    controller: boards,
    inspector: boards,
  } as const;
  for (const [i, person] of staff.entries()) {
    for (const [j, held] of (person?.posts ?? []).entries()) {
      if (!held) continue;
      const { what, known } = places[roleOf(held)];
      if (known.has(placeOf(held))) continue;
      const message = `is ${held}, but there is no ${what} ${placeOf(held)}`;
      yield { path: ['staff', i, 'posts', j], message, unknown: what };
    }
  }
}

function checkRailway(input: unknown): Checked<Network> {
  const shaped = checkAgainst(networkSchema, input);
  const outline = outlineSchema.safeParse(input).data;
  const line = shaped.ok ? shaped.value : lineSchema.safeParse(input).data;
  const faults = [
    ...(outline
      ? [repeatedNames, sectionFaults, postFaults].flatMap((find) => [...find(outline)])
      : []),
    ...(shaped.ok ? [formKeyFaults, signalFaults].flatMap((find) => [...find(shaped.value)]) : []),
    ...(line ? stretchFaults(line) : []),
  ];
  if (shaped.ok && faults.length === 0) return shaped;
  return { ok: false, faults: [...(shaped.ok ? [] : shaped.faults), ...faults] };
}

/** Gives the network, or every fault in its shape, its cross-references and its local rules. */
export const checkNetwork = (input: unknown): Checked<Network> =>
  withLocalRules(input, checkRailway);
