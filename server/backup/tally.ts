import { createHash } from 'node:crypto';
import { BACKUP_KIND, type Counts, type Header, type Item, type Trailer } from './format.js';

/** Adds up the lines of a backup, as it is written or read, to the trailer that must end it. */
export class Tally {
  readonly #digest = createHash('sha256');
  readonly #counts: Counts = { register: 0, entry: 0, password: 0 };

  /** `text` is the whole line, with its newline. */
  add({ kind }: Header | Item, text: string | Buffer): void {
    this.#digest.update(text);
    if (kind !== BACKUP_KIND) this.#counts[kind]++;
  }

  trailer(): Trailer {
    return { kind: 'end', counts: this.#counts, digest: this.#digest.copy().digest('hex') };
  }
}
