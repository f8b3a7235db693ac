import { isRefusal, LIMITS, refuse, type ClientEvents } from '../../protocol/index.js';
import type { Connection } from '../delivery/connection.js';
import { answerPacket } from '../delivery/packet.js';
import { CommitError, messageOf } from '../errors.js';
import type { Node } from '../node.js';
import type { Asked } from './parser.js';
import { REQUESTS } from './requests.js';
import { TokenBucket } from './token-bucket.js';

/** For all but commands. The burst lets a controller join a large board at once. */
const REQUESTS_PER_SECOND = 200;
const REQUEST_BURST = 2000;

const isRequest = (event: unknown): event is keyof ClientEvents =>
  typeof event === 'string' && Object.hasOwn(REQUESTS, event);

/** The requests of one socket: how fast they may come, and that each is answered. */
export class Caller {
  readonly #commands = new TokenBucket(LIMITS.commandsPerSecond, LIMITS.commandBurst);
  readonly #others = new TokenBucket(REQUESTS_PER_SECOND, REQUEST_BURST);

  constructor(
    private readonly node: Node,
    private readonly connection: Connection,
  ) {}

  take(...[event, payload, ticket]: Asked): void {
    const { node, connection } = this;
    if (!connection.isSignedIn()) return;
    let isAnswered = false;
    const answer = (reply: object): void => {
      if (isAnswered) return;
      isAnswered = true;
      if (isRefusal(reply)) node.services.metrics.refusals.add(reply.code);
      if (ticket !== undefined) connection.send(answerPacket(ticket, reply));
    };
    const fail = (error: unknown): void => {
      if (error instanceof CommitError) node.health.fail(error);
      else if (node.health.isReady) {
        node.services.log.error({ event, cause: messageOf(error) }, 'request failed');
      }
      answer(refuse('unavailable', {}));
    };

    const bucket = event === 'command' ? this.#commands : this.#others;
    if (!bucket.take()) return answer(refuse('rate-limited', {}));
    if (!isRequest(event))
      return answer(refuse('malformed', { faults: ['there is no such event'] }));
    if (node.health.isClosing) return answer(refuse('unavailable', {}));
    try {
      REQUESTS[event]({ node, connection, payload, answer, fail })?.catch(fail);
    } catch (error) {
      fail(error);
    }
  }
}
