import type { Entry, Head, State } from '../../protocol/index.js';
import { occurrenceOf } from '../delivery/alerts.js';
import type { RedisJournal } from '../journal/redis/journal.js';
import { keyOf } from '../redis/keys.js';
import { mapOf, script } from '../redis/script.js';
import type { Room } from '../rooms/room.js';
import type { Services } from '../services.js';
import { digestOf, type Glance } from './glance.js';
import type { Membership } from './membership.js';
import { isEmpty, Notes, type Amendment, type Knowledge } from './notes.js';
import type { Relay } from './relay.js';

const AMEND = script(`
  local amendment = cjson.decode(ARGV[1])
  for _, field in ipairs(amendment.remove) do redis.call('HDEL', KEYS[1], field) end
  for field, note in pairs(amendment.put) do redis.call('HSET', KEYS[1], field, note) end
  for field, note in pairs(amendment.claim) do redis.call('HSETNX', KEYS[1], field, note) end
  return redis.call('HGETALL', KEYS[1])`);

export interface Links {
  shared: RedisJournal;
  membership: Membership;
  relay: Relay;
  services: Services;
}

const NONE: ReadonlySet<string> = new Set();

/** What fails between two looks is made good by the next. */
const untilNextLook = (): void => undefined;

/**
 * Keeps one room in step with the same room on the other nodes, while this node has a socket on
 * it. While only other nodes have, the room rests, and they raise its alerts.
 */
export class Mirror {
  readonly #key: string;
  #notes: Notes;
  #digest = digestOf([]);
  #watchers: string[] = [];
  /** It has had sockets since it was last found to have none, and is sent the register's hints. */
  #isFollowed = false;
  /** The state from which the notes were last concluded. Unset when there has been news since. */
  #concludedFrom: State | undefined;
  #announced: ReadonlySet<string> = NONE;
  #asked = 0;
  #adopted = 0;
  #sharing: 'idle' | 'busy' | 'again' = 'idle';

  constructor(
    readonly room: Room,
    private readonly links: Links,
  ) {
    const { register, channel } = room;
    this.#key = keyOf(register.key, 'notes');
    this.#notes = this.#notesOf([]);
    register.onCommit = (text) => links.relay.send('entry', register.key, text);
    channel.share(this.#notes, () => void this.#share());
  }

  get isFollowed(): boolean {
    return this.#isFollowed;
  }

  get isResting(): boolean {
    return !this.#isFollowed && this.#watchers.length > 0;
  }

  /** Whether it must be checked against Redis in this round. */
  isPressing(nowMs: number): boolean {
    if (this.#isFollowed || this.#concludedFrom === undefined) return true;
    return !this.isResting && (this.#hasNews || this.room.channel.alerts.isDue(nowMs));
  }

  /** Whether this node counts it in the metrics: the first with a socket on it, or else its steward. */
  isKept(isSteward: boolean): boolean {
    const { id } = this.links.membership;
    if (this.room.channel.isWatched) return this.#watchers.every((node) => node > id);
    return isSteward && this.#watchers.length === 0;
  }

  hearEntry(text: string): void {
    try {
      this.room.hear(JSON.parse(text) as Entry).catch(untilNextLook);
    } catch {
      untilNextLook();
    }
  }

  hearOfNotes(): void {
    this.#fetch().catch(untilNextLook);
  }

  hearOfGap(): void {
    this.look().catch(untilNextLook);
  }

  /** Nodes have come or gone, and their members with them. */
  hearOfNodes(): void {
    if (String(this.#notes.watchers) !== String(this.#watchers)) this.#takeNotes();
  }

  /** Brings the room up to the journal's head, and the notes up to the room. */
  async look(): Promise<void> {
    const { room, links } = this;
    const before = room.register.head;
    // In this order, so that the register is never older than the notes that it is compared with.
    const [, head] = await Promise.all([this.#fetch(), links.shared.head(room.register.key)]);
    if (room.register.differsFrom(head, before)) await room.catchUp();
    await this.#conclude();
  }

  /**
   * Does what a glance calls for, which is nearly always nothing. `before` is the room's head when
   * the glance was asked for. `isSuspect` if Redis may have gone back since the last.
   */
  heed({ head, notes }: Glance, before: Head, isSuspect: boolean): Promise<void> | undefined {
    const { register, channel } = this.room;
    if (this.#isFollowed && !channel.isWatched) {
      this.#isFollowed = false;
      this.links.relay.forget(register.key);
    }
    const hasMoved = register.differsFrom(head, before);
    const mayHaveLost = hasMoved && (isSuspect || head.seq <= before.seq);
    if (!this.#isFollowed) return this.#rest(notes !== this.#digest, hasMoved, mayHaveLost);
    if (notes !== this.#digest) return this.look();
    if (hasMoved) return this.room.catchUp().then(() => this.#conclude());
    channel.tendAlerts(this.links.services.now());
    return this.#hasNews ? this.#conclude() : undefined;
  }

  /** Other entries change the notes only through the alerts, which say so themselves. */
  get #hasNews(): boolean {
    const { duty, layout } = this.room.register.state;
    return duty !== this.#concludedFrom?.duty || layout !== this.#concludedFrom.layout;
  }

  /** For a room with no socket here. It takes in entries only if no other node has one either. */
  async #rest(hasOtherNotes: boolean, hasMoved: boolean, mayHaveLost: boolean): Promise<void> {
    const { room } = this;
    if (mayHaveLost && !(await room.register.journalHolds(room.register.head)))
      await room.catchUp();
    if (hasOtherNotes) await this.#fetch();
    if (!this.isResting) return hasOtherNotes || hasMoved ? this.look() : this.#conclude();
    await this.#amend(this.#notes.firstHand({ ...this.#knowledge(), alerts: [] }));
    this.#concludedFrom = room.register.state;
  }

  /** Only for a room that has caught up since its notes were read. */
  async #conclude(): Promise<void> {
    const { room } = this;
    await room.enterLayout();
    room.channel.refreshAlerts();
    const knowledge = this.#knowledge();
    const amendment = this.#notes.concluded(knowledge);
    const isDone = isEmpty(amendment) && !this.#notes.areSettling(knowledge);
    this.#concludedFrom = isDone ? room.register.state : undefined;
    await this.#amend(amendment);
    this.#announceOwn();
  }

  #knowledge(): Knowledge {
    const { channel, register } = this.room;
    return {
      node: this.links.membership.id,
      nowMs: this.links.services.now(),
      members: channel.roster.local,
      onDuty: register.state.duty,
      alerts: channel.alerts.current,
    };
  }

  /** An alert is logged and counted by the one node whose claim to it came first. */
  #announceOwn(): void {
    const { alerts } = this.room.channel;
    const { id } = this.links.membership;
    const own = alerts.current.filter((alert) => this.#notes.wasRaisedBy(id, alert));
    for (const alert of own) if (!this.#announced.has(occurrenceOf(alert))) alerts.announce(alert);
    if (own.length + this.#announced.size > 0) this.#announced = new Set(own.map(occurrenceOf));
  }

  async #share(): Promise<void> {
    this.#concludedFrom = undefined;
    if (this.room.channel.isWatched && !this.#isFollowed) {
      this.#isFollowed = true;
      this.links.relay.follow(this.room.register.key);
    }
    if (this.#sharing !== 'idle') return void (this.#sharing = 'again');
    do {
      this.#sharing = 'busy';
      await this.#amend(this.#notes.firstHand(this.#knowledge())).catch(untilNextLook);
    } while (this.#isDueAgain());
    this.#sharing = 'idle';
  }

  #isDueAgain(): boolean {
    return this.#sharing === 'again';
  }

  async #amend(amendment: Amendment): Promise<void> {
    if (isEmpty(amendment)) return;
    const { shared, relay, membership } = this.links;
    await this.#adopt(shared.redis.run(AMEND, [this.#key], [JSON.stringify(amendment)]));
    relay.send('notes', this.room.register.key, membership.id);
  }

  #fetch(): Promise<void> {
    const key = this.#key;
    return this.#adopt(
      this.links.shared.redis.unconfirmed(key, (connection) => connection.send('HGETALL', key)),
    );
  }

  async #adopt(asked: Promise<string[]>): Promise<void> {
    const turn = ++this.#asked;
    const fields = await asked;
    if (turn < this.#adopted) return;
    this.#adopted = turn;
    const digest = digestOf(fields);
    if (digest === this.#digest) return;
    this.#digest = digest;
    this.#notes = this.#notesOf(fields);
    this.#takeNotes();
  }

  #takeNotes(): void {
    this.#watchers = this.#notes.watchers;
    this.#concludedFrom = undefined;
    this.room.channel.adopt(this.#notes);
  }

  #notesOf(fields: string[]): Notes {
    return new Notes(mapOf(fields), (node) => this.links.membership.isLive(node));
  }
}
