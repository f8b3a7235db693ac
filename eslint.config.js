import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import hooks from 'eslint-plugin-react-hooks';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';

/** Which folders each source folder may import, besides itself. */
const MAY_IMPORT = {
  protocol: [],
  server: ['protocol'],
  'client-sdk': ['protocol'],
  consoles: ['client-sdk', 'protocol'],
  cli: ['protocol', 'server', 'client-sdk'],
};
const FOLDERS = [...Object.keys(MAY_IMPORT), 'load-tests', 'test', 'dist'];
const RUNS_IN_A_BROWSER = ['protocol', 'client-sdk', 'consoles'];

function boundary([folder, allowed]) {
  const barred = FOLDERS.filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${barred.join('|')})(/|$)|^lineclear(/|$)`,
      message: `${folder}/ may import ${allowed.join(', ') || 'no other folder'}.`,
    },
  ];
  if (RUNS_IN_A_BROWSER.includes(folder)) {
    patterns.push({
      regex: `^(node:|(${builtinModules.join('|')})$)`,
      message: `${folder}/ runs in a browser.`,
    });
  }
  return {
    files: [`${folder}/**/*.{ts,tsx}`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

const pure = 'The protocol is pure: time and chance come in through the context.';

export default defineConfig(
  { ignores: ['dist/'] },
  js.configs.recommended,
  { files: ['test/**/*.ts', '*.ts'], extends: [ts.configs.recommended] },
  {
    files: [...Object.keys(MAY_IMPORT), 'load-tests'].map((folder) => `${folder}/**/*.{ts,tsx}`),
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // `return answer(refusal)` is how a handler says that it is done.
      '@typescript-eslint/no-confusing-void-expression': 'off',
    },
  },
  Object.entries(MAY_IMPORT).map(boundary),
  {
    files: ['consoles/**/*.{ts,tsx}'],
    extends: [hooks.configs.flat.recommended],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'Identifier[name=/^(dangerouslySetInnerHTML|innerHTML)$/], JSXIdentifier[name="dangerouslySetInnerHTML"]',
          message: 'What a user typed stays text.',
        },
      ],
    },
  },
  {
    files: ['protocol/**/*.ts'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...['crypto', 'fetch', 'performance', 'process', 'setInterval', 'setTimeout'].map(
          (name) => ({ name, message: pure }),
        ),
      ],
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now', message: pure },
        { object: 'Math', property: 'random', message: pure },
      ],
      'no-restricted-syntax': [
        'error',
        { selector: 'NewExpression[callee.name="Date"][arguments.length=0]', message: pure },
      ],
    },
  },
);
