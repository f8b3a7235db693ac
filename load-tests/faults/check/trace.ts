import { appendFileSync, readFileSync } from 'node:fs';
import { type Happening } from './evidence.js';

const BUFFERED_LINES = 1000;

/** One section's happenings. They are kept in a file, so memory does not grow with the run. */
export class Trace {
  #lines: string[] = [];

  constructor(private readonly path: string) {}

  add(happening: Happening): void {
    if (this.#lines.push(`${JSON.stringify(happening)}\n`) >= BUFFERED_LINES) this.#flush();
  }

  read(): Happening[] {
    this.#flush();
    const lines = readFileSync(this.path, 'utf8').split('\n').slice(0, -1);
    return lines.map((line) => JSON.parse(line) as Happening);
  }

  #flush(): void {
    appendFileSync(this.path, this.#lines.join(''));
    this.#lines = [];
  }
}
