/** A program run as a child process, which can be frozen and killed and never outlives this one. */
import { spawn, type ChildProcess } from 'node:child_process';

const KEPT_OUTPUT_CHARACTERS = 20_000;

/**
 * Kills `pid` if this process ends, however it ends, before the returned function is called. The
 * watcher is another process, since neither a killed parent nor a frozen child can run any code.
 */
function killWhenOrphaned(pid: number): () => void {
  const watcher = spawn('sh', ['-c', 'read released || kill -9 "$0"', String(pid)], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  watcher.stdin.on('error', () => undefined);
  return () => watcher.stdin.end('\n');
}

export interface ChildOptions {
  env?: NodeJS.ProcessEnv;
  /** Given all that it prints, as it comes. */
  onOutput?: (text: string) => void;
  /** Opens Node's channel to it, for `send`. */
  onMessage?: (message: unknown) => void;
}

export class Child {
  /** The last of what it printed, on both streams. */
  output = '';
  isRunning = true;
  /** Its exit code, or null if a signal ended it. */
  readonly ended: Promise<number | null>;
  readonly #process: ChildProcess;

  constructor(program: string, args: string[], { env, onOutput, onMessage }: ChildOptions = {}) {
    // Detached, so that Ctrl-C reaches only the parent, which stops its children in order.
    const child = spawn(program, args, {
      detached: true,
      env: { ...process.env, ...env },
      stdio: ['ignore', 'pipe', 'pipe', onMessage ? 'ipc' : 'ignore'],
    });
    const release = child.pid === undefined ? undefined : killWhenOrphaned(child.pid);
    const keep = (text: string): void => {
      this.output = (this.output + text).slice(-KEPT_OUTPUT_CHARACTERS);
      onOutput?.(text);
    };
    for (const stream of [child.stdout, child.stderr]) stream?.setEncoding('utf8').on('data', keep);
    if (onMessage) child.on('message', onMessage);
    child.on('error', (error) => keep(error.message)).on('exit', () => release?.());
    this.#process = child;
    this.ended = new Promise((resolve) =>
      child.on('close', (code) => {
        this.isRunning = false;
        resolve(code);
      }),
    );
  }

  get pid(): number | undefined {
    return this.#process.pid;
  }

  send(message: object): void {
    this.#process.send(message);
  }

  signal(signal: NodeJS.Signals): void {
    this.#process.kill(signal);
  }

  end(signal: NodeJS.Signals): Promise<number | null> {
    this.signal(signal);
    this.signal('SIGCONT');
    return this.ended;
  }
}
