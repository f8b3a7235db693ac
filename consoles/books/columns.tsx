/** The columns of each book. */
import type { ReactNode } from 'react';
import { enclosedIn, nameOf } from '../../protocol/forms/issued.js';
import {
  formOf,
  inWords,
  type BookItem,
  type ClosureRow,
  type NumberRow,
  type PageRow,
  type Post,
  type TrainRow,
} from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sayEntry } from '../i18n/say.js';
import { PaperButton } from '../register/Papers.js';
import { postName } from '../section/words.js';
import { useSession } from '../session/context.js';
import { Each, Numbers, Remarks, Time, Times, Train, usePlace } from './cells.js';
import type { Column } from './Ledger.js';

const TIME_MM = 21;
const PN_MM = 15;

const formsIn = ({ entry }: BookItem): string =>
  [...('authority' in entry.data ? [entry.data.authority] : []), ...enclosedIn(entry)]
    .map(nameOf)
    .join(', ');

const Ending = ({ row }: { row: Pick<TrainRow, 'outcome' | 'remarks'> }): ReactNode => (
  <>
    {row.outcome && <b>{t(`books.outcome.${row.outcome}`)} </b>}
    <Remarks of={row.remarks} />
  </>
);

export const TRAIN_SIGNAL: Column<TrainRow>[] = [
  { head: 'books.train-or-time', widthMm: 34, cell: (row) => <Train run={row} /> },
  { head: 'books.asked', widthMm: TIME_MM, cell: ({ asked }) => <Times of={asked} /> },
  { head: 'books.given', widthMm: TIME_MM, cell: ({ given }) => <Times of={given} /> },
  { head: 'books.pn.given', widthMm: PN_MM, cell: ({ given }) => <Numbers of={given} /> },
  {
    head: 'books.authority',
    widthMm: 30,
    cell: ({ authorities }) => <Each of={authorities}>{formsIn}</Each>,
  },
  { head: 'books.left', widthMm: TIME_MM, cell: ({ left }) => <Times of={left} /> },
  { head: 'books.arrived', widthMm: TIME_MM, cell: ({ arrived }) => <Times of={arrived} /> },
  { head: 'books.pn.arrived', widthMm: PN_MM, cell: ({ arrived }) => <Numbers of={arrived} /> },
  { head: 'books.remarks', cell: (row) => <Ending row={row} /> },
];

function Serial({ row: { serial, page } }: { row: PageRow }): ReactNode {
  const { post } = useSession().identity;
  return (
    <>
      <b>{serial}</b> {formOf(page.kept, post) && <PaperButton entry={page.kept} />}
    </>
  );
}

const LastTrain = ({ row: { lastTrain } }: { row: PageRow }): ReactNode =>
  lastTrain && (
    <>
      {lastTrain.train}{' '}
      {lastTrain.arrivedAt && (
        <small>
          {t('books.arrived')} <Time at={lastTrain.arrivedAt} />
        </small>
      )}
    </>
  );

const Spelt = ({ pn }: { pn: number | undefined }): ReactNode =>
  pn !== undefined && <small lang="en"> {inWords(pn)}</small>;

function Gates({ row: { gates } }: { row: PageRow }): ReactNode {
  const { layout } = usePlace();
  return gates.map(({ gate, closed }) => (
    <div key={gate} className="gate-pn">
      {layout.gates.find(({ id }) => id === gate)?.number ?? gate}: <Numbers of={closed} />
    </div>
  ));
}

export const LINE_CLEAR: Column<PageRow>[] = [
  { head: 'books.serial', widthMm: 27, cell: (row) => <Serial row={row} /> },
  { head: 'books.train', widthMm: 34, cell: (row) => <Train run={row} /> },
  { head: 'field.lastTrain', widthMm: 25, cell: (row) => <LastTrain row={row} /> },
  { head: 'field.means', widthMm: 28, cell: ({ means }) => means },
  { head: 'books.asked', widthMm: TIME_MM, cell: ({ asked }) => <Times of={asked} /> },
  { head: 'books.given', widthMm: TIME_MM, cell: ({ given }) => <Times of={given} /> },
  {
    head: 'books.pn.given',
    widthMm: 22,
    cell: ({ given }) => (
      <>
        <Numbers of={given} />
        <Spelt pn={given?.entry.sealed?.pn} />
      </>
    ),
  },
  { head: 'books.gates', widthMm: 24, cell: (row) => <Gates row={row} /> },
  { head: 'books.remarks', cell: (row) => <Ending row={row} /> },
];

function Receiver({ post }: { post: Post | undefined }): ReactNode {
  const { layout } = usePlace();
  return post && postName(post, layout);
}

/** The number has a column of its own, so the wording goes without it. */
function Purpose({ of }: { of: BookItem }): ReactNode {
  const { layout } = usePlace();
  return <Each of={of}>{({ entry }) => sayEntry({ ...entry, sealed: undefined }, layout)}</Each>;
}

export const PRIVATE_NUMBERS: Column<NumberRow>[] = [
  { head: 'books.time', widthMm: 15, cell: ({ items }) => <Times of={items} /> },
  {
    head: 'books.pn',
    widthMm: 22,
    cell: ({ items, pn }) => (
      <>
        <Numbers of={items} />
        <Spelt pn={pn} />
      </>
    ),
  },
  { head: 'books.to', widthMm: 32, cell: ({ to }) => <Receiver post={to} /> },
  { head: 'books.for', cell: ({ items }) => <Purpose of={items[0]} /> },
];

export const GATE: Column<ClosureRow>[] = [
  { head: 'books.train-or-time', widthMm: 40, cell: (row) => <Train run={row} /> },
  { head: 'books.advised', widthMm: TIME_MM, cell: ({ advised }) => <Times of={advised} /> },
  { head: 'books.pn.master', widthMm: 20, cell: ({ advised }) => <Numbers of={advised} /> },
  { head: 'books.closed', widthMm: TIME_MM, cell: ({ closed }) => <Times of={closed} /> },
  { head: 'books.pn.gateman', widthMm: 20, cell: ({ closed }) => <Numbers of={closed} /> },
  { head: 'books.passed', widthMm: TIME_MM, cell: ({ passed }) => <Times of={passed} /> },
  { head: 'books.opened', widthMm: TIME_MM, cell: ({ opened }) => <Times of={opened} /> },
  { head: 'books.remarks', cell: ({ remarks }) => <Remarks of={remarks} /> },
];
