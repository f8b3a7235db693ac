import type { Entry } from '../../protocol/index.js';
import { occurrenceOf } from '../delivery/alerts.js';
import type { RedisJournal } from '../journal/redis/journal.js';
import { keyOf } from '../redis/keys.js';
import { mapOf, script } from '../redis/script.js';
import type { Room } from '../rooms/room.js';
import type { Services } from '../services.js';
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

/** What fails between two looks is made good by the next. */
const untilNextLook = (): void => undefined;

/** Keeps one room in step with the same room on the other nodes. */
export class Mirror {
  /** Something has happened since the last look. */
  isTouched = true;
  readonly #key: string;
  #notes: Notes;
  #announced = new Set<string>();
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

  /** Brings the room up to the journal's head, and the notes up to the room. */
  async look(): Promise<void> {
    const { room, links } = this;
    const before = room.register.head;
    // In this order, so that the register is never older than the notes that it is compared with.
    const [, head] = await Promise.all([this.#fetch(), links.shared.head(room.register.key)]);
    if (room.register.differsFrom(head, before)) await room.catchUp();
    await room.enterLayout();
    room.channel.refreshAlerts();
    this.isTouched = false;
    await this.#amend(this.#notes.concluded(this.#knowledge()));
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
    this.isTouched = true;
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
    this.#notes = this.#notesOf(fields);
    this.room.channel.adopt(this.#notes);
  }

  #notesOf(fields: string[]): Notes {
    return new Notes(mapOf(fields), (node) => this.links.membership.isLive(node));
  }
}
