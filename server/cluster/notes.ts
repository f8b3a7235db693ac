/**
 * What nodes share about a register besides its entries: who is connected to each node, since when
 * a person on duty has been to none, which node raised an alert, and who has acknowledged it.
 * Every node keeps comparing these notes with what it knows, so a lost write mends itself.
 */
import type { Alert, Presence } from '../../protocol/index.js';
import { occurrenceOf, type Acknowledgement } from '../delivery/alerts.js';
import { keyOf, type Member } from '../delivery/roster.js';

/** Clocks differ a little, so an alert that has just begun on one node may not have on another. */
const SETTLING_MS = 5000;

export interface Amendment {
  put: Record<string, string>;
  /** Written only where there is no note yet. */
  claim: Record<string, string>;
  remove: string[];
}

/** What one node knows of the register. */
export interface Knowledge {
  node: string;
  nowMs: number;
  members: Presence;
  onDuty: readonly Member[];
  alerts: readonly Alert[];
}

const present = (node: string): string => `present ${node}`;
const left = (person: Member): string => `left ${keyOf(person)}`;
const raised = (alert: Alert): string => `raised ${occurrenceOf(alert)}`;
const seen = (alert: Alert, post: string): string => `seen ${post} ${occurrenceOf(alert)}`;

const isOfAlert = (field: string): boolean => /^(raised|seen) /.test(field);

const notesOf = (alerts: readonly Alert[]): string[] =>
  alerts.flatMap((alert) => [raised(alert), ...alert.posts.map((post) => seen(alert, post))]);

export class Notes {
  constructor(
    private readonly fields: ReadonlyMap<string, string>,
    private readonly isLive: (node: string) => boolean,
  ) {}

  /** Those connected to other nodes that are running. */
  get elsewhere(): Presence {
    return [...this.fields].flatMap(([field, value]) =>
      this.#isOfLiveNode(field) ? (JSON.parse(value) as Presence) : [],
    );
  }

  /** The other running nodes that have a socket on the register. */
  get watchers(): string[] {
    const fields = [...this.fields.keys()].filter((field) => this.#isOfLiveNode(field));
    return fields.map((field) => field.slice(present('').length));
  }

  /** Whether some are of an alert that does not hold, and are too new to remove. */
  areSettling({ alerts }: Knowledge): boolean {
    const current = notesOf(alerts);
    return [...this.fields.keys()].some((field) => isOfAlert(field) && !current.includes(field));
  }

  leftAtMs(person: Member): number | undefined {
    const note = this.fields.get(left(person));
    return note === undefined ? undefined : Number(note);
  }

  acknowledgements(alert: Alert): Acknowledgement[] {
    return alert.posts.flatMap((post) => {
      const note = this.fields.get(seen(alert, post));
      return note === undefined ? [] : [JSON.parse(note) as Acknowledgement];
    });
  }

  wasRaisedBy(node: string, alert: Alert): boolean {
    const note = this.fields.get(raised(alert));
    return note !== undefined && (JSON.parse(note) as { node: string }).node === node;
  }

  /** What a node may say at any time: who is on it, and what they have acknowledged. */
  firstHand({ node, members, alerts }: Knowledge): Amendment {
    const amendment: Amendment = { put: {}, claim: {}, remove: members.map(left) };
    if (members.length > 0) amendment.put[present(node)] = JSON.stringify(members);
    else amendment.remove.push(present(node));
    for (const alert of alerts) {
      for (const each of alert.acknowledged ?? []) {
        amendment.claim[seen(alert, each.post)] = JSON.stringify(each);
      }
    }
    return this.#whatIsNew(amendment);
  }

  /** That, and what it may conclude only if it has caught up with the register since these were read. */
  concluded(knowledge: Knowledge): Amendment {
    const { node, nowMs, members, onDuty, alerts } = knowledge;
    const amendment = this.firstHand(knowledge);
    const here = new Set([...members, ...this.elsewhere].map(keyOf));
    const absences = onDuty.filter((person) => !here.has(keyOf(person))).map(left);
    for (const field of absences) amendment.claim[field] = String(nowMs);
    for (const alert of alerts) {
      amendment.claim[raised(alert)] = JSON.stringify({ node, at: new Date(nowMs) });
    }
    const current = new Set([present(node), ...absences, ...notesOf(alerts)]);
    for (const [field, note] of this.fields) {
      if (!current.has(field) && this.#isSpent(field, note, nowMs)) amendment.remove.push(field);
    }
    return this.#whatIsNew(amendment);
  }

  #isOfLiveNode(field: string): boolean {
    return field.startsWith(present('')) && this.isLive(field.slice(present('').length));
  }

  /** A kind of note that this version does not know is left alone. */
  #isSpent(field: string, note: string, nowMs: number): boolean {
    const [kind] = field.split(' ');
    if (kind === 'present') return !this.#isOfLiveNode(field);
    if (!isOfAlert(field)) return kind === 'left';
    return nowMs - Date.parse((JSON.parse(note) as { at: string }).at) > SETTLING_MS;
  }

  #whatIsNew({ put, claim, remove }: Amendment): Amendment {
    const { fields } = this;
    return {
      put: Object.fromEntries(Object.entries(put).filter(([at, note]) => fields.get(at) !== note)),
      claim: Object.fromEntries(Object.entries(claim).filter(([at]) => !fields.has(at))),
      remove: remove.filter((at) => fields.has(at)),
    };
  }
}

export const isEmpty = ({ put, claim, remove }: Amendment): boolean =>
  Object.keys(put).length + Object.keys(claim).length + remove.length === 0;
