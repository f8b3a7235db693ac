import { ESLint } from 'eslint';
import ts from 'typescript-eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint({ overrideConfig: ts.configs.disableTypeChecked });

async function rulesBroken(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ ruleId }) => ruleId);
}

test.each([
  ['protocol/a/b.ts', '../../server/index.js', false],
  ['protocol/b.ts', 'node:crypto', false],
  ['client-sdk/b.ts', '../server/index.js', false],
  ['client-sdk/b.ts', 'fs', false],
  ['server/b.ts', '../client-sdk/index.js', false],
  ['server/b.ts', 'lineclear/client', false],
  ['cli/b.ts', '../consoles/index.js', false],
  ['server/b.ts', '../protocol/index.js', true],
  ['cli/b.ts', '../server/index.js', true],
])('%s may import %s: %s', async (file, source, isAllowed) => {
  expect(await rulesBroken(file, `import '${source}';`)).toEqual(
    isAllowed ? [] : ['no-restricted-imports'],
  );
});

test.each(['Date.now()', 'new Date()', 'Math.random()'])(
  'the protocol may not call %s',
  async (call) => {
    expect(await rulesBroken('protocol/b.ts', `export const value = ${call};`)).toHaveLength(1);
  },
);
