/** What the checker reads. It is written from the protocol's documents, and not from its code. */

/** An entry of the journal, as far as the checks look into it. */
export interface Written {
  seq: number;
  id: string;
  type: string;
  by: { post: string };
  data: {
    run?: string | null;
    train?: string;
    line?: string | null;
    direction?: string;
    irregular?: string | null;
    complete?: boolean;
    code?: string;
    trains?: string[] | null;
    answers?: { type: string; data: Written['data'] };
  };
  sealed?: { pn?: number };
  prev: string;
  hash: string;
}

/** The last answer that a command got. `seq` is absent from a refusal that claims no entry. */
export interface Answer {
  ok: boolean;
  seq?: number;
  code?: string;
  pn?: number;
}

/** One thing that happened at a post, or to the register. A section's are kept in order. */
export type Happening =
  | { is: 'sent'; post: string; id: string; type: string }
  | ({ is: 'answered'; id: string } & Answer)
  | { is: 'saw'; post: string; seq: number; hash: string }
  /** The post was told that what it had seen is lost, and goes on after `seq`. */
  | { is: 'resumed'; post: string; seq: number }
  /** The last entries of the register, read just before Redis was put back to an old copy. */
  | { is: 'rollback'; tail: Written[] };

/** Everything known about one section, once its work has ended and its posts have caught up. */
export interface Evidence {
  journal: Written[];
  happenings: Happening[];
}

export const only = <Is extends Happening['is']>(
  { happenings }: Evidence,
  is: Is,
): Extract<Happening, { is: Is }>[] =>
  happenings.filter((each): each is Extract<Happening, { is: Is }> => each.is === is);

/** For each rollback, the entries that it took away. Nothing else excuses a loss. */
export function erasures(evidence: Evidence): Written[][] {
  const isGone = ({ seq, hash }: Written): boolean => evidence.journal[seq - 1]?.hash !== hash;
  return only(evidence, 'rollback')
    .map(({ tail }) => tail.filter(isGone))
    .filter((erased) => erased.length > 0);
}

/** Finds what has lawfully stood at a number: the journal's entry, and any that a rollback took. */
export function entriesAt(evidence: Evidence): (seq: number) => Written[] {
  const erased = new Map<number, Written[]>();
  for (const entry of erasures(evidence).flat()) {
    erased.set(entry.seq, [...(erased.get(entry.seq) ?? []), entry]);
  }
  return (seq) => [...evidence.journal.slice(seq - 1, seq), ...(erased.get(seq) ?? [])];
}

/** Gives a sentence for each thing that it finds wrong. */
export type Check = (evidence: Evidence) => Iterable<string>;
