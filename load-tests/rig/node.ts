/** The built `lineclear serve`, as a process of its own. */
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Child, type ChildOptions } from './child.js';
import { HOST, reservePort } from './ports.js';
import { Service } from './service.js';

export const PACKAGE_ROOT = dirname(
  createRequire(import.meta.url).resolve('lineclear/package.json'),
);

export interface NodeOptions extends ChildOptions {
  /** The network file's path. */
  network: string;
  secret: string;
  /** Those that name the store, and any others. */
  flags: string[];
  /** A script and its first arguments, to run in place of `lineclear serve`. */
  program?: string[];
}

export class NodeProcess extends Service {
  readonly url: string;
  readonly #options: NodeOptions;

  constructor(port: number, options: NodeOptions) {
    super(port);
    this.url = `http://${HOST}:${port}`;
    this.#options = options;
  }

  protected launch(): Child {
    const { network, secret, flags, program, env, onOutput } = this.#options;
    const script = program ?? [join(PACKAGE_ROOT, 'dist/cli/main.js'), 'serve'];
    const place = ['--host', HOST, '--port', String(this.port)];
    return new Child(process.execPath, [...script, '--network', network, ...place, ...flags], {
      env: { LINECLEAR_SECRET: secret, ...env },
      onOutput,
    });
  }

  protected isServing(): Promise<boolean> {
    return this.#answers('/healthz');
  }

  /** Whether it says, within 2 s, that it can commit. */
  isReady(): Promise<boolean> {
    return this.#answers('/readyz');
  }

  async #answers(path: string): Promise<boolean> {
    try {
      const response = await fetch(this.url + path, { signal: AbortSignal.timeout(2000) });
      await response.arrayBuffer();
      return response.ok;
    } catch {
      return false;
    }
  }
}

/** Resolves once the node listens. Started again, it keeps its port. */
export async function startNode(options: NodeOptions): Promise<NodeProcess> {
  const node = new NodeProcess(await reservePort(), options);
  try {
    await node.start();
  } catch (error) {
    await node.kill();
    throw error;
  }
  return node;
}
