import { refuse, type PasswordChange, type Refusal, type SignIn } from '../../protocol/index.js';
import { Failures } from '../audit/failures.js';
import type { AuditLog } from '../audit/log.js';
import type { Store } from '../journal/journal.js';
import type { Services } from '../services.js';
import { hashPassword, passwordMatches } from './passwords.js';
import { Throttle } from './throttle.js';
import type { Session, Tokens } from './tokens.js';

/** The two requests that test a password. They share one throttle, so neither is a way round it. */
export class SignIns {
  readonly #throttle: Throttle;
  readonly #failures: Failures;

  constructor(
    private readonly store: Store,
    private readonly tokens: Tokens,
    private readonly audit: AuditLog,
    private readonly services: Services,
  ) {
    this.#throttle = new Throttle(store, services.metrics);
    this.#failures = new Failures(audit, services.log);
  }

  /** No token is given until its sign-in is in the audit log. */
  attempt(request: SignIn, address: string): Promise<{ token: string } | Refusal> {
    const { log, metrics } = this.services;
    const { password } = request;
    // The sheet of first passwords marks an id such as 007 with an apostrophe, which no id has.
    const staff = request.staff.replace(/^'/, '');
    return this.#throttle.run(staff, address, async (forgive) => {
      // Before the hash is read, so that a cutoff which follows a new password ends this token too.
      await this.audit.catchUp();
      const afterCutoff = this.tokens.lastCutoff(staff);
      const person = this.services.directory.person(staff);
      const hash = await this.store.passwords.hashOf(person?.id ?? '');
      const matches = await passwordMatches(password, hash);
      const posts = person?.posts ?? [];
      const post = request.post ?? posts[0];
      if (!matches || post === undefined || !posts.includes(post)) {
        metrics.signIns.inc({ outcome: 'failed' });
        // An unknown ID is left out: it may be a password typed in the wrong field.
        log.warn({ staff: person?.id, address }, 'sign-in failed');
        this.#failures.add({ type: 'sign-in-failed', staff: person?.id, address });
        return refuse('bad-sign-in', {});
      }

      await forgive();
      if (request.post === undefined && posts.length > 1) return refuse('choose-post', { posts });
      const failures = this.#failures.of(staff);
      await this.audit.record({ type: 'signed-in', staff, post, address, failures });
      metrics.signIns.inc({ outcome: 'accepted' });
      log.info({ staff, post, address }, 'signed in');
      return { token: this.tokens.mint(staff, post, afterCutoff) };
    });
  }

  /** Ends the person's other sign-ins. The one that asks goes on, with the token that it has. */
  changePassword(
    { staff, post, origin }: Session,
    { current, password }: PasswordChange,
    address: string,
  ): Promise<{ ok: true } | Refusal> {
    const { log } = this.services;
    const { passwords } = this.store;
    return this.#throttle.run(staff, address, async (forgive) => {
      const hash = await passwords.hashOf(staff);
      // An administrator's reset, made while this was being checked, must stand.
      const isChanged =
        (await passwordMatches(current, hash)) &&
        (await passwords.swap(staff, hash, await hashPassword(password)));
      if (!isChanged) {
        log.warn({ staff, address }, 'password change failed');
        this.#failures.add({ type: 'password-change-failed', staff, post, address });
        return refuse('wrong-password', {});
      }
      log.info({ staff, post, address }, 'password changed');
      const event = { staff, post, address, failures: this.#failures.of(staff) };
      await this.audit.recordCutoff({ type: 'password-changed', ...event }, origin.signIn);
      await forgive();
      return { ok: true };
    });
  }
}
