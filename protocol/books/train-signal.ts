/** The Train Signal Register of one station, for one section. */
import { isWrongLine } from '../network/layout.js';
import { kindOf } from '../register/kinds.js';
import type { Entry } from '../schemas/entries.js';
import { itemsOf, type BookSource, type Item } from './items.js';
import { dutyIn, inOrder, notesOf, rowOf, type NoteRow, type Row } from './rows.js';
import { eventIn, runsIn, type TrainRun } from './runs.js';

/** How a run ended, if not by arriving. */
export type Outcome = 'refused' | 'cancelled' | 'returned';

export interface TrainRow extends Row, Omit<TrainRun, 'items'> {
  kind: 'train';
  wrongLine: boolean;
  asked: Item | undefined;
  /** Its Private Number is that of the Line Clear. */
  given: Item | undefined;
  /** Each entry that handed the driver a form. */
  authorities: Item[];
  /** More than one, where a report was made again. */
  left: Item[];
  arrived: Item[];
  outcome: Outcome | undefined;
  /** What the columns do not say in full. */
  remarks: Item[];
}

/** The gate register has these. */
const GATE_ROUTINE = ['gate.inform', 'gate.advise', 'gate.release', 'gate.passed', 'gate.open'];

const IN_COLUMNS = [
  'line-clear.ask',
  'line-clear.grant',
  'line-clear.confirm',
  'authority.issue',
  'train.depart',
  'train.admit',
  'train.arrive',
];

function outcomeIn(item: Item): Outcome | undefined {
  const { type, data } = item.entry;
  if (type === 'line-clear.refuse') return 'refused';
  if (type === 'interruption.withdraw') return data.hadLeft ? 'returned' : 'cancelled';
  if (type === 'offline.enter') return data.event === 'returned' ? 'returned' : undefined;
  if (type !== 'message.accept') return undefined;
  if (data.answers.type === 'line-clear.cancel') return 'cancelled';
  return data.answers.type === 'train.return' ? 'returned' : undefined;
}

const isRemarkable = ({ type, data }: Entry): boolean =>
  !IN_COLUMNS.includes(type) || ('irregular' in data && data.irregular !== null);

function trainRow({ items: all, ...run }: TrainRun, source: BookSource): TrainRow[] {
  const row = rowOf(all, source);
  if (!row) return [];
  const { items } = row;
  const ofType = (type: string): Item | undefined => items.find(({ entry }) => entry.type === type);
  return [
    {
      ...row,
      ...run,
      kind: 'train',
      wrongLine: run.line !== null && isWrongLine(run.line, run.direction),
      asked: ofType('line-clear.ask'),
      given: ofType('line-clear.grant'),
      authorities: items.filter(({ entry }) => 'authority' in entry.data),
      left: items.filter((item) => eventIn(item) === 'left'),
      arrived: items.filter((item) => eventIn(item) === 'arrived'),
      outcome: items.map(outcomeIn).findLast(Boolean),
      remarks: items.filter(({ entry }) => isRemarkable(entry)),
    },
  ];
}

/** A row for each run of a train in the period, and the entries that are of no run. */
export function trainsIn(
  items: readonly Item[],
  source: BookSource,
): { trains: TrainRow[]; rest: Item[] } {
  const own = items.filter(({ entry }) => !GATE_ROUTINE.includes(kindOf(entry)));
  const { runs, rest } = runsIn(own, source.post);
  return { trains: runs.flatMap((run) => trainRow(run, source)), rest };
}

export function trainSignalRegister(source: BookSource): (TrainRow | NoteRow)[] {
  const { post } = source;
  const { trains, rest } = trainsIn(itemsOf(source, post), source);
  const notes = notesOf(
    rest.filter((item) => item.entry.type !== 'form.print' && (dutyIn(item) ?? post) === post),
    source,
  );
  // A correction stands under its entry. Only if that is on another page is it written out.
  const shown = new Set(
    [...trains, ...notes].flatMap(({ items }) =>
      items.flatMap(({ corrections }) => corrections.map(({ seq }) => seq)),
    ),
  );
  return inOrder([...trains, ...notes.filter(({ items }) => !shown.has(items[0].kept.seq))]);
}
