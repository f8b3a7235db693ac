/** The server: the real engine, and one outcome for each command's id. */
import {
  apply,
  chain,
  commandSchema,
  decide,
  EMPTY_HEAD,
  initialState,
  LIMITS,
  neverExpires,
  readRequest,
  refuse,
  rulebookOf,
} from '../../protocol/index.js';
import { sha256 } from '../property/chance.js';

export const asJson = (value) => JSON.parse(JSON.stringify(value));

export class Register {
  entries = [];
  head = EMPTY_HEAD;
  state;
  #receipts = new Map();

  constructor(
    private world,
    layout,
    private onEntry,
  ) {
    this.state = initialState(layout);
  }

  /** For a post that is never cut off. */
  give(post, body) {
    const { layout, seq } = this.state;
    return this.submit(post, {
      ...body,
      id: `direct-${seq}`,
      section: layout.id,
      sentAt: this.world.at,
    });
  }

  submit(post, command) {
    if (!this.#receipts.has(command.id)) this.#receipts.set(command.id, this.#judge(post, command));
    return this.#receipts.get(command.id);
  }

  upload(post, entry) {
    const envelope = { id: `log-${entry.hash.slice(0, 40)}`, sentAt: this.world.at };
    return this.submit(post, { ...envelope, section: entry.section, type: 'offline.entry', entry });
  }

  #judge(post, command) {
    const { world, state } = this;
    const asked = readRequest(commandSchema, asJson(command));
    if (!asked.ok) return asked;
    const isOld = Math.abs(world.nowMs - Date.parse(command.sentAt)) > LIMITS.commandAgeMs;
    if (isOld && !neverExpires(command.type)) return refuse('expired', {});
    const { entry, receipt } = decide(state, asked.value, {
      at: world.at,
      by: { post, staff: post.replace(':', '-') },
      name: post,
      rulebook: rulebookOf(state.layout),
      random: world.chance.below,
      sha256,
    });
    if (!entry) return receipt;
    const chained = chain(asJson(entry), this.head.hash, sha256, () => 'ab'.repeat(32));
    this.state = apply(state, chained);
    this.head = { seq: chained.seq, hash: chained.hash };
    this.entries.push(chained);
    this.onEntry(chained);
    return receipt;
  }
}
