/** Joins the tables into a network, and leads each fault that its checks find back to a cell. */
import { checkNetwork, type Fault, type Network } from '../../protocol/index.js';
import type { Report } from './report.js';
import type { SheetName } from './sheets.js';
import { placeIn, type Item, type Table } from './table.js';

/** A sheet that could not be read has no table. */
export type Tables = Partial<Record<SheetName, Table>>;

interface Person extends Item {
  /** The row that gives each post. */
  posts: Map<string, number>;
}

/** Rows with one id are one person, unless they differ in name, which the checks then report. */
function peopleOf(items: Item[]): Person[] {
  const byId = new Map<unknown, Person>();
  const people: Person[] = [];
  for (const item of items) {
    const { id, name, posts } = item.values;
    let person = id === undefined ? undefined : byId.get(id);
    if (!person || (name !== undefined && name !== person.values.name)) {
      person = { ...item, posts: new Map() };
      people.push(person);
      if (!byId.has(id)) byId.set(id, person);
    }
    for (const post of Array.isArray(posts) ? posts : []) person.posts.set(post, item.row);
  }
  return people;
}

/** The gates of each section, and last those that belong to none, which are still checked. */
function gatesBySection({ sections, gates }: Tables, report: Report): Item[][] {
  const ids = new Map(sections?.items.map(({ values }, i) => [values.id, i] as const).reverse());
  const lists = (sections?.items ?? []).map((): Item[] => []);
  const strays: Item[] = [];
  if (!gates) return lists;
  for (const gate of gates.items) {
    const { section } = gate.values;
    const list = section === undefined ? undefined : lists[ids.get(section) ?? -1];
    (list ?? strays).push(gate);
    if (list || !gates.indexes.has('section') || gate.unread?.includes('section')) continue;
    const place = placeIn(gates, gate.row, 'section');
    if (section === undefined) report.fault(place, 'is empty');
    else if (sections?.indexes.has('id')) {
      report.fault(place, `names ${String(section)}, which is not an id in ${sections.file}`);
    }
  }
  return strays.length > 0 ? [...lists, strays] : lists;
}

const withoutSection = ({ values }: Item): Item['values'] =>
  Object.fromEntries(Object.entries(values).filter(([key]) => key !== 'section'));

/** Where each kind of name is defined. If that cannot be read, every use would seem a fault. */
const DEFINED_IN = {
  station: ['stations', 'code'],
  board: ['sections', 'board'],
  gate: ['gates', 'id'],
} as const;

interface Source {
  table?: Table | undefined;
  item?: Item | undefined;
  key?: string | number | undefined;
  value?: unknown;
}

export function assemble(settings: object, tables: Tables, report: Report): Network | undefined {
  const [stations, sections] = [tables.stations?.items ?? [], tables.sections?.items ?? []];
  const [gates, people] = [gatesBySection(tables, report), peopleOf(tables.staff?.items ?? [])];
  const staff = people.map(({ values, posts }) => ({ ...values, posts: [...posts.keys()] }));
  const checked = checkNetwork({
    ...settings,
    stations: stations.map(({ values }) => values),
    sections: gates.map((list, i) => ({ ...sections[i]?.values, gates: list.map(withoutSection) })),
    staff,
  });
  if (checked.ok) return checked.value;

  function sourceOf([list, i, key, j, gateKey]: Fault['path']): Source {
    const [outer, inner] = [Number(i), Number(j)];
    if (list === 'stations') return { table: tables.stations, item: stations[outer], key };
    if (key === 'gates') return { table: tables.gates, item: gates[outer]?.[inner], key: gateKey };
    if (list === 'sections') return { table: tables.sections, item: sections[outer], key };
    const [person, value] = [people[outer], staff[outer]?.posts[inner]];
    const item = person && { ...person, row: person.posts.get(value ?? '') ?? person.row };
    return { table: tables.staff, item, key, value };
  }

  for (const { path, message, repeats, unknown } of checked.faults) {
    const { table, item, key, value = item?.values[String(key)] } = sourceOf(path);
    if (table && path.length === 1) report.fault({ file: table.file }, message);
    if (!table || !item || typeof key !== 'string') continue;
    if (!table.indexes.has(key) || item.unread?.includes(key)) continue;
    const [sheet, defining] = unknown ? DEFINED_IN[unknown] : [];
    const home = sheet && tables[sheet];
    if (defining && !home?.indexes.has(defining)) continue;
    const said = repeats
      ? message.replace(/above$/, `in row ${sourceOf(repeats).item?.row ?? ''}`)
      : worded(message, value) + (home ? ` in ${home.file}` : '');
    report.fault(placeIn(table, item.row, key), said);
  }
  return undefined;
}

/** The checks' messages read on from a key's name, in the words of a network file. */
function worded(message: string, value: unknown): string {
  if (message === 'is missing') return 'is empty';
  if (message.startsWith('must')) return `"${String(value)}" ${message}`;
  return message.replace(/^is false/, 'is No');
}
