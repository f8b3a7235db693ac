import { OperatorError } from '../errors.js';
import type { Store } from '../journal/journal.js';
import type { Services } from '../services.js';
import { checkSecret, secretIn } from './secret.js';
import { SignIns } from './sign-in.js';
import { Tokens } from './tokens.js';

export interface TokenOptions {
  /** Signs tokens. Left out, one is made and kept in the data directory. */
  secret?: string;
  tokenSeconds?: number;
}

/** Before any store is opened. */
export function checkTokenOptions({ secret }: TokenOptions): void {
  if (secret !== undefined) checkSecret(secret, 'The token secret, LINECLEAR_SECRET,');
}

function secretFor({ secret }: TokenOptions, data: string | Store): string {
  if (secret !== undefined) return secret;
  if (typeof data === 'string') return secretIn(data);
  throw new OperatorError('A server with no data directory must be given a secret.');
}

/** Who may sign in, and whose tokens are good. */
export class Accounts {
  /** The one that signs, then any others that are honoured. */
  readonly secrets: [string, ...string[]];
  readonly tokens: Tokens;
  readonly signIns: SignIns;

  constructor(store: Store, services: Services, options: TokenOptions & { data: string | Store }) {
    this.secrets = [secretFor(options, options.data)];
    this.tokens = new Tokens(this.secrets[0], services, options.tokenSeconds);
    this.signIns = new SignIns(store, this.tokens, services);
  }

  /** Awaited before the node serves, and in each second's probe. If it rejects, the node is not ready. */
  catchUp(): Promise<void> {
    return Promise.resolve();
  }
}
