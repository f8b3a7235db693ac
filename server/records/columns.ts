/** A register as a table, for an inspector's spreadsheet. */
import { madeIn, type Entry } from '../../protocol/index.js';
import { kindOf } from '../../protocol/register/kinds.js';
import { wordingOf } from '../../protocol/wording.js';
import type { Correction, Corrections } from './corrections.js';
import { CSV_MARK, csvRow } from './csv.js';

type Cell = string | number | null;
type Fields = Partial<Record<string, unknown>>;

interface Local {
  date: string;
  time: string;
}

interface Row {
  entry: Entry;
  local: Local;
  timeZone: string;
  /** What an `offline.entry` keeps, and when that was made. */
  made: (Local & { entry: Entry }) | undefined;
  /** The entry that says what was done: the one that was made, or else the register's own. */
  act: Entry;
  /** What the act names, itself or through its message or its authority. */
  fields: Fields;
  /** The later entries that strike this one through. */
  struck: readonly Correction[] | undefined;
}

function fieldsOf(act: Entry): Fields {
  const { data } = act;
  if (act.type === 'refused') return { ...act.data.fields, ...data };
  if ('answers' in data) return { ...data.answers.data, ...data };
  return 'authority' in data ? { ...data, ...data.authority } : data;
}

const field =
  (name: string) =>
  ({ fields }: Row): Cell => {
    const value = fields[name];
    return typeof value === 'string' || typeof value === 'number' ? value : null;
  };

function aboutOf({ act }: Row): Cell {
  if (act.type === 'refused') return act.data.command;
  return kindOf(act) === act.type ? null : kindOf(act);
}

const COLUMNS: Record<string, (row: Row) => Cell | undefined> = {
  section: ({ entry }) => entry.section,
  seq: ({ entry }) => entry.seq,
  date: ({ local }) => local.date,
  time: ({ local }) => local.time,
  post: ({ entry }) => entry.by.post,
  staff: ({ entry }) => entry.by.staff,
  type: ({ entry }) => entry.type,
  about: aboutOf,
  train: field('train'),
  direction: field('direction'),
  line: field('line'),
  gate: field('gate'),
  form: field('form'),
  serial: field('serial'),
  pn: ({ act }) => act.sealed?.pn,
  red_ink: ({ entry }) => (entry.red ? 'yes' : 'no'),
  text: ({ entry }) => wordingOf(entry),
  struck_by: ({ struck }) => struck?.map(({ seq }) => seq).join(' '),
  should_read: ({ struck }) => struck?.at(-1)?.correction,
  strikes: ({ entry }) => (entry.type === 'entry.correct' ? entry.data.entry : null),
  findings: ({ entry }) => (entry.type === 'report.sign' ? entry.data.findings.join('\n') : null),
  refusal: ({ act }) => (act.type === 'refused' ? act.data.code : null),
  rule: ({ act }) => (act.type === 'refused' ? act.data.rule : null),
  checks: ({ act }) => act.checks.join(' '),
  made_type: ({ made }) => made?.entry.type,
  made_post: ({ made }) => made?.entry.by.post,
  made_date: ({ made }) => made?.date,
  made_time: ({ made }) => made?.time,
  time_zone: ({ timeZone }) => timeZone,
  at_utc: ({ entry }) => entry.at,
  sent_utc: ({ entry }) => entry.sentAt,
  occurred_utc: field('occurredAt'),
  made_utc: ({ made }) => made?.entry.at,
  rulebook: ({ entry }) => entry.rulebook,
  id: ({ entry }) => entry.id,
  hash: ({ entry }) => entry.hash,
};

export const CSV_HEADER = CSV_MARK + csvRow(Object.keys(COLUMNS));

const MINUTE_MS = 60_000;

/** To the second, where the wording rounds up to the minute. */
function clockOf(timeZone: string): (at: string) => Local {
  const format = new Intl.DateTimeFormat('en-GB', { timeZone, timeZoneName: 'longOffset' });
  // Formatting is slow, and an offset changes only on the minute.
  let known = { minute: NaN, offsetMs: 0 };
  return (at) => {
    const atMs = Date.parse(at);
    const minute = Math.floor(atMs / MINUTE_MS);
    if (minute !== known.minute) {
      const [, sign = '+', hours = 0, minutes = 0] =
        /GMT([+-])(\d+):(\d+)/.exec(format.format(atMs)) ?? [];
      const offsetMs = Number(`${sign}${Number(hours) * 60 + Number(minutes)}`) * MINUTE_MS;
      known = { minute, offsetMs };
    }
    const local = new Date(atMs + known.offsetMs).toISOString();
    return { date: local.slice(0, 10), time: local.slice(11, 19) };
  };
}

/** For one register's entries, in order: they say which time zone was in force. */
export function rowWriter(corrections: Corrections): (entry: Entry) => string {
  const cells = Object.values(COLUMNS);
  let timeZone = 'UTC';
  let clock = clockOf(timeZone);
  return (entry) => {
    if (entry.layout) clock = clockOf((timeZone = entry.layout.timeZone));
    const act = entry.type === 'offline.entry' ? madeIn(entry) : entry;
    const made = act === entry ? undefined : { entry: act, ...clock(act.at) };
    const [fields, struck] = [fieldsOf(act), corrections.get(entry.seq)];
    const row = { entry, local: clock(entry.at), timeZone, made, act, fields, struck };
    return csvRow(cells.map((cell) => cell(row) ?? null));
  };
}
