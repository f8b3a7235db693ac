/** An SM's device: the SDK's own logs and sections, over a client whose link is worked by hand. */
import { OwnLogs, RefusedError } from '../../client-sdk/index.js';
import { Section } from '../../client-sdk/section.js';
import { STATUS } from '../../client-sdk/status.js';
import { entryFor, isAmong, refuse, stateFor } from '../../protocol/index.js';
import { Store } from './store.js';

export class Device {
  isLinked = true;
  /** How often the link fails with something in flight. */
  lossShare = 0;
  /** How many more uploads get through, until it is given more. */
  uploadsLeft = 0;
  /** How far the device's clock has been set forwards. */
  setAheadMs = 0;
  /** The commands whose entries it has not seen. */
  pending = [];
  store: Store;
  logs: OwnLogs | undefined;
  section: Section;
  #confirmed;
  #vouchedAt;
  #errorMs = 0;

  constructor(
    private world,
    private register,
    public post,
    private onEntry,
  ) {
    this.store = new Store(onEntry);
    this.identity = { post, staff: post.replace(':', '-'), name: post };
    const source = Object.defineProperties(
      { id: register.state.layout.id },
      {
        state: { get: () => this.#confirmed.state },
        link: { get: () => (this.isLinked ? STATUS.live : STATUS.disconnected) },
      },
    );
    this.section = new Section(source, {
      ...this.identity,
      now: this.now,
      stateOf: () => undefined,
      send: async (command) => this.#send(command),
      call: async (path, body) => (body ? this.#upload(body.entry) : this.#find(path)),
    });
  }

  now = () => this.world.nowMs + this.#errorMs;

  memory = () => ({
    identity: this.identity,
    vouchedAt: this.#vouchedAt,
    sections: { [this.section.id]: this.#confirmed },
    pending: this.pending,
  });

  /** The log that is being worked, if there is one. */
  get log() {
    return this.logs?.openIn(this.section.id);
  }

  /** How many entries the register has yet to be given. */
  get waiting() {
    return this.logs?.currentIn(this.section.id)?.waiting ?? 0;
  }

  /** What the SM works at. A new device shows nothing until it has reached the server. */
  get desk(): Section | undefined {
    return this.log?.section ?? (this.logs && this.section);
  }

  /** A page that loads with no server has only the device's clock to go by. */
  async load() {
    this.logs?.close();
    if (!this.isLinked) {
      this.#errorMs = Math.max(this.setAheadMs, Date.parse(this.#vouchedAt) - this.world.nowMs);
    }
    const onListenerError = (error) => (this.error ??= error);
    const { section, store } = this;
    this.logs = await OwnLogs.open({ client: this, sections: [section], store, onListenerError });
  }

  lose() {
    this.logs?.close();
    this.logs = undefined;
    this.store = new Store(this.onEntry);
    this.pending = [];
    this.isLinked = false;
  }

  /** A live link sends again what is in doubt, and brings the entries and a beat. */
  async flush() {
    if (this.error) throw this.error;
    if (!this.isLinked) return;
    this.#errorMs = 0;
    for (const command of this.pending.splice(0)) this.register.submit(this.post, command);
    this.#catchUp();
    if (!this.logs) await this.load();
  }

  #catchUp() {
    const { head, state } = this.register;
    if (head !== this.#confirmed?.head) {
      this.#confirmed = { head, state: stateFor(state, this.post) };
    }
    this.#vouchedAt = this.world.at;
  }

  #isCutWith(what) {
    if (!this.world.chance.odds(this.lossShare)) return false;
    this.isLinked = false;
    this.world.note(`${what} lost`, this.post);
    return true;
  }

  /** The real client would wait for the outcome. This one leaves the SM free to do without it. */
  #send(command) {
    const isSent = this.isLinked && !this.#isCutWith('command');
    const receipt = isSent && this.register.submit(this.post, command);
    const isAnswered = receipt && !this.#isCutWith('receipt');
    if (isAnswered && !this.#isCutWith('entry')) this.#catchUp();
    else this.pending.push(command);
    return isAnswered ? receipt : refuse('unavailable', {});
  }

  #upload(entry) {
    if (!this.isLinked || this.uploadsLeft-- <= 0) throw new Error('No answer.');
    const receipt = this.register.upload(this.post, entry);
    if (this.world.chance.odds(0.3) && this.#isCutWith('upload receipt')) {
      throw new Error('No answer.');
    }
    if (!receipt.ok) throw new RefusedError(receipt);
    return receipt;
  }

  #find(path) {
    if (!this.isLinked) throw new Error('No answer.');
    const query = new URLSearchParams(path.split('?')[1]);
    const entries = this.register.entries
      .slice(Number(query.get('after')))
      .filter((entry) => isAmong(entry, query.get('types').split(',')));
    return { entries: entries.map((entry) => entryFor(entry, this.post)) };
  }
}
