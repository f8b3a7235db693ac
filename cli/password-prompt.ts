import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { OperatorError } from '../server/errors.js';

/** Reads a password: twice and unseen at a terminal, or as the first line of standard input. */
export async function askPassword(name: string): Promise<string> {
  const { stdin: input, stderr } = process;
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input, output: unseen, terminal: input.isTTY, historySize: 0 });
  const lines = reader.on('SIGINT', () => reader.close())[Symbol.asyncIterator]();

  async function ask(prompt: string): Promise<string> {
    if (input.isTTY) stderr.write(prompt);
    const line = await lines.next();
    if (input.isTTY) stderr.write('\n');
    if (line.done) throw new OperatorError('No password was given, so nothing was changed.');
    return line.value.replace(/^\uFEFF/, '');
  }

  try {
    const password = await ask(`New password for ${name}: `);
    if (!input.isTTY || (await ask('Once more: ')) === password) return password;
    throw new OperatorError('The two passwords differ, so nothing was changed.');
  } finally {
    reader.close();
  }
}
