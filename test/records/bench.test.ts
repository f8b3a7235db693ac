import { expect, test } from 'vitest';
import { run } from '../deploy/files.js';

test('the benchmark runs each command at two sizes, and compares their memory', async () => {
  const main = 'dist/bench/load-tests/export/main.js';
  const { stdout } = await run(process.execPath, [main, '--entries', '200']);
  for (const command of ['export jsonl', 'verify', 'export csv']) {
    expect(stdout).toMatch(
      new RegExp(`\\| ${command} +\\| \\d+ MB +\\| \\d+ MB +\\| \\d\\.\\d\\d×`),
    );
  }
});
