/** Appendix II, Annexure IV: the register of one gate, a row for each time that it is closed for a train. */
import { placeOf } from '../network/layout.js';
import type { Direction, Line } from '../schemas/primitives.js';
import { itemsOf, subjectIn, type BookSource, type Item } from './items.js';
import { masterOver } from './private-numbers.js';
import { dutyIn, inOrder, notesOf, rowOf, type NoteRow, type Row } from './rows.js';

interface Closure {
  train: string;
  direction: Direction;
  line: Line;
  wrongLine: boolean;
  /** With the SM's Private Number. */
  advised: Item;
  /** With the gateman's. */
  closed?: Item;
  passed?: Item;
  opened?: Item;
  /** Advice that was declined or withdrawn, and the SM's release. */
  remarks: Item[];
}

export interface ClosureRow extends Row, Closure {
  kind: 'closure';
}

/** Enters an item against the closures that it is about. False if there is none. */
function enter(closures: Closure[], item: Item): boolean {
  const { type, data } = item.entry;
  if (type === 'gate.advise') {
    const { train, direction, line, wrongLine } = data;
    closures.push({ train, direction, line, wrongLine, advised: item, remarks: [] });
    return true;
  }
  const standing = closures.filter(({ closed, opened }) => closed && !opened);
  if (type === 'gate.open') {
    for (const closure of standing) closure.opened = item;
    return standing.length > 0;
  }
  const answered = 're' in data && closures.findLast(({ advised }) => advised.entry.id === data.re);
  const { train }: { train?: string } = subjectIn(item.entry);
  const closure = answered || standing.findLast((each) => each.train === train);
  if (!closure) return false;
  if (answered && type === 'message.accept') closure.closed = item;
  else if (type === 'gate.passed' && !closure.passed) closure.passed = item;
  else closure.remarks.push(item);
  return true;
}

export function gateRegister(source: BookSource): (ClosureRow | NoteRow)[] {
  const { post, layout } = source;
  const isOfGate = (item: Item): boolean => {
    const { gate }: { gate?: string } = subjectIn(item.entry);
    const isOwn = item.entry.by.post === post && item.entry.type !== 'entry.correct';
    return isOwn || gate === placeOf(post) || dutyIn(item) === post;
  };
  // A gate is opened after the train has passed, whatever time the gateman gives for that.
  const items = itemsOf(source, masterOver(post, layout))
    .filter(isOfGate)
    .sort((one, other) => one.entry.at.localeCompare(other.entry.at));
  const closures: Closure[] = [];
  const rest = items.filter((item) => !enter(closures, item));
  const rows = closures.flatMap((closure): ClosureRow[] => {
    const { advised, closed, passed, opened, remarks } = closure;
    const all = [advised, closed, passed, opened, ...remarks].filter((each) => each !== undefined);
    const row = rowOf(all, source);
    return row ? [{ ...row, ...closure, kind: 'closure' }] : [];
  });
  return inOrder([...rows, ...notesOf(rest, source)]);
}
