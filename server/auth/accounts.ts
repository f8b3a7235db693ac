import type { KeyObject } from 'node:crypto';
import { thisOperator } from '../audit/entry.js';
import { AuditLog } from '../audit/log.js';
import { messageOf, OperatorError } from '../errors.js';
import type { Store } from '../journal/journal.js';
import type { Services } from '../services.js';
import { algorithmOf } from './keys.js';
import { checkSecret, secretsIn } from './secret.js';
import { SignIns } from './sign-in.js';
import { Tokens } from './tokens.js';

export interface TokenOptions {
  /** Signs tokens. Left out, one is made and kept in the data directory. */
  secret?: string;
  /** Is honoured but does not sign, so that the secret can be changed with nobody signed out. */
  otherSecret?: string;
  /** The public keys of a railway's own sign-on: RSA for RS256, or P-256 for ES256. */
  tokenKeys?: readonly KeyObject[];
  tokenSeconds?: number;
}

export interface Reload {
  /** The new file's digest, if it could be read. */
  network?: string;
  /** Why it was refused. Left out, it was accepted. */
  refusal?: string;
  /** What it changed. */
  note?: string;
  /** Who asked for it. By default, the user that this node runs as. */
  operator?: string;
}

/** Before any store is opened. */
export function checkTokenOptions({ secret, otherSecret, tokenKeys = [] }: TokenOptions): void {
  if (secret !== undefined) checkSecret(secret, 'The token secret, LINECLEAR_SECRET,');
  if (otherSecret !== undefined) checkSecret(otherSecret, 'LINECLEAR_OTHER_SECRET');
  for (const key of tokenKeys) algorithmOf(key);
}

function secretsFor({ secret }: TokenOptions, data: string | Store): [string, ...string[]] {
  if (secret !== undefined) return [secret];
  if (typeof data === 'string') return secretsIn(data);
  throw new OperatorError('A server with no data directory must be given a secret.');
}

/** Who may sign in, and whose tokens are good. */
export class Accounts {
  /** The one that signs, then any others that are honoured. */
  readonly secrets: [string, ...string[]];
  readonly audit: AuditLog;
  readonly tokens: Tokens;
  readonly signIns: SignIns;

  constructor(
    store: Store,
    private readonly services: Services,
    options: TokenOptions & { data: string | Store },
  ) {
    const { otherSecret, tokenKeys, tokenSeconds } = options;
    this.secrets = secretsFor(options, options.data);
    if (otherSecret && !this.secrets.includes(otherSecret)) this.secrets.push(otherSecret);
    this.audit = new AuditLog(store.journal, () => services.now());
    this.audit.onLoss = (seq) => services.log.error({ seq }, 'the audit log has lost entries');
    const cutoffOf = this.audit.cutoffOf.bind(this.audit);
    this.tokens = new Tokens(this.secrets, services, { tokenKeys, tokenSeconds, cutoffOf });
    this.signIns = new SignIns(store, this.tokens, this.audit, services);
  }

  /** Learns of revocations. Awaited before the node serves, and in each second's probe. */
  catchUp(): Promise<void> {
    return this.audit.catchUp();
  }

  /** Their tokens must stay dead even if the file lists these ids again. */
  async cutOff(removed: readonly string[], operator: string = thisOperator()): Promise<void> {
    const note = 'Removed from the network file';
    for (const staff of removed) {
      await this.audit.recordCutoff({ type: 'tokens-revoked', staff, operator, note });
    }
  }

  /** Never rejects: the reload has been decided, so a failure to enter it is only logged. */
  async recordReload({ network, refusal, note, operator = thisOperator() }: Reload): Promise<void> {
    const type = refusal === undefined ? 'network-reloaded' : 'network-refused';
    try {
      await this.audit.record({ type, network, operator, note: refusal ?? note });
    } catch (error) {
      this.services.log.error({ type, cause: messageOf(error) }, 'not in the audit log');
    }
  }
}
