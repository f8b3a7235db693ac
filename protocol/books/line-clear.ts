/** SR 14.25.2: the Line Clear books, T/A 1425 (outward) and T/B 1425 (inward), a row for each page. */
import { issuedIn } from '../forms/issued.js';
import type { Passage } from '../schemas/parts.js';
import { dayOf, itemsOf, type BookSource, type Item } from './items.js';
import { dayIn } from './period.js';
import { trainsIn, type TrainRow } from './train-signal.js';

export interface PageRow extends Omit<TrainRow, 'kind'> {
  kind: 'page';
  form: string;
  serial: number;
  /** The entry that took the serial, and from which the whole page is filled. */
  page: Item;
  means: string | null;
  lastTrain: Passage | null;
  /** Each gate that was held for the train, and its gateman's answer. */
  gates: { gate: string; closed: Item | undefined }[];
}

const ON_A_PAGE = /^line-clear\./;

const isOnPage = ({ entry: { type, data } }: Item): boolean =>
  ON_A_PAGE.test('answers' in data ? data.answers.type : type) || type === 'interruption.withdraw';

/** A log numbers its entries on from the register's, so a number in it may be of either. */
function cited(items: readonly Item[], seq: number, { entry: from }: Item): Item | undefined {
  const numbered = items.filter(({ entry }) => entry.seq === seq);
  const inLog = (log: string | undefined): Item | undefined =>
    numbered.find(({ entry }) => entry.offline?.log === log);
  return inLog(from.offline?.log) ?? inLog(undefined);
}

function pageOf(
  train: TrainRow,
  page: Item | undefined,
  items: readonly Item[],
  { post, period, layout }: BookSource,
): PageRow[] {
  const issued = page?.entry.by.post === post ? issuedIn(page.entry) : undefined;
  const day = page && dayIn(period, dayOf(page, layout));
  if (!page || !issued || day === undefined) return [];
  const ask = train.asked?.entry.type === 'line-clear.ask' ? train.asked.entry.data : undefined;
  const latest = train.given ?? page;
  const held = 'gates' in latest.entry.data ? latest.entry.data.gates : [];
  const gates = held.map(({ gate, seq }) => ({ gate, closed: cited(items, seq, latest) }));
  const [first = page, ...rest] = train.items.filter(isOnPage);
  return [
    {
      ...train,
      ...issued,
      kind: 'page',
      day,
      // Appendix XV: these books are in black, whatever the working.
      red: false,
      items: [first, ...rest, ...gates.flatMap(({ closed }) => closed ?? [])],
      remarks: train.remarks.filter(isOnPage),
      page,
      means: ask?.means ?? null,
      lastTrain: ask?.lastTrain ?? null,
      gates,
    },
  ];
}

/** Day by day, in the order of the serials. Those of a log are a series of their own. */
export function lineClearBook(source: BookSource, side: 'outward' | 'inward'): PageRow[] {
  const items = itemsOf(source, source.post);
  return trainsIn(items, source)
    .trains.flatMap((train) =>
      pageOf(train, side === 'outward' ? train.asked : train.given, items, source),
    )
    .sort((one, other) => one.day.localeCompare(other.day) || one.serial - other.serial);
}
