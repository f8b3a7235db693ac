import { type Child } from './child.js';
import { until } from './until.js';

/** A server on a fixed loopback port, which can be ended, frozen and started again. */
export abstract class Service {
  #child?: Child;
  #wasEnded = false;

  constructor(readonly port: number) {}

  protected abstract launch(): Child;
  protected abstract isServing(): boolean | Promise<boolean>;

  get pid(): number | undefined {
    return this.#child?.pid;
  }

  get isRunning(): boolean {
    return this.#child?.isRunning ?? false;
  }

  /** It ended although nobody ended it. */
  get hasDied(): boolean {
    return this.#child !== undefined && !this.isRunning && !this.#wasEnded;
  }

  /** The last of what it printed since it was last started. */
  get output(): string {
    return this.#child?.output ?? '';
  }

  /** Resolves once it serves. Starting one that is running only waits for that. */
  async start(): Promise<void> {
    if (!this.isRunning) this.#child = this.launch();
    this.#wasEnded = false;
    await until(`port ${this.port} to be served`, () => !this.isRunning || this.isServing());
    if (!this.isRunning) throw new Error(`The server for port ${this.port} ended:\n${this.output}`);
  }

  async kill(): Promise<void> {
    await this.#end('SIGKILL');
  }

  /** Asks it to stop, and gives its exit code. */
  terminate(): Promise<number | null> {
    return this.#end('SIGTERM');
  }

  freeze(): void {
    this.#child?.signal('SIGSTOP');
  }

  thaw(): void {
    this.#child?.signal('SIGCONT');
  }

  async #end(signal: NodeJS.Signals): Promise<number | null> {
    this.#wasEnded = true;
    return (await this.#child?.end(signal)) ?? null;
  }
}
