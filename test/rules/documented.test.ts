import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CHECKS, RULE_CODES } from '../../protocol/constants.js';
import { RULES } from '../../protocol/procedures/index.js';
import { RULE } from '../../protocol/rulebooks/citations.js';

const [rules, protocol, register] = ['rules', 'protocol', 'register'].map((page) =>
  readFileSync(`docs/${page}.md`, 'utf8'),
);

const absentFrom = (page, names) => names.filter((name) => !page.includes(`\`${name}\``));

test('docs/rules.md has a row for every rule that a refusal cites, with a test that exists', () => {
  const rows = rules
    .split('\n')
    .filter((line) => line.startsWith('| ') && line.includes('.test.ts)'));
  const listed = rows.map((row) => row.split('|')[1]).join();
  const numbers = Object.values(RULE).map((rule) => rule.replace(/^(SR|GR) /, ''));
  expect(numbers.filter((number) => !listed.includes(number))).toEqual([]);
  const files = [...rules.matchAll(/\]\(\.\.\/(test\/[^)]+)\)/g)].map(([, path]) => path);
  expect(files.filter((path) => !existsSync(path))).toEqual([]);
});

test('the docs name every check, code, command and entry', () => {
  expect(absentFrom(rules, [...Object.keys(CHECKS), ...RULE_CODES])).toEqual([]);
  for (const page of [protocol, register]) expect(absentFrom(page, Object.keys(RULES))).toEqual([]);
});
