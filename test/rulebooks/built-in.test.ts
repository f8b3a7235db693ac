import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { RULEBOOKS } from '../../protocol/rulebooks/index.js';
import { builtInRulebook } from '../../protocol/schemas/local-rules.js';

const running = (speedKmph: number, poorViewKmph: number, intervalMinutes: number): object => ({
  speedKmph,
  poorViewKmph,
  intervalMinutes,
});

const SOUTH_CENTRAL = {
  automaticWrongLine: null,
  papers: ['T/E 912', false],
  signalFailure: ['T/D 912', ['sidings-locked']],
  noCommunication: {
    automatic: running(15, 10, 25),
    absolute: running(25, 10, 30),
    singleLine: running(15, 10, 30),
  },
};

const APPENDIX_E = {
  automaticWrongLine: 25,
  papers: ['Annexure B', true],
  signalFailure: ['Annexure C', ['sidings-locked', 'points-locked']],
  noCommunication: {
    automatic: running(25, 8, 15),
    absolute: running(25, 10, 30),
    singleLine: running(25, 8, 15),
  },
};

test('a network file can name each built-in rulebook, and no other', () => {
  expect(builtInRulebook.options).toEqual([...RULEBOOKS.keys()]);
});

test.each([
  ['scr-2024', SOUTH_CENTRAL],
  ['sr-2024', SOUTH_CENTRAL],
  ['appendix-e', APPENDIX_E],
])('%s has the figures and forms of its text', (id, own) => {
  const book = RULEBOOKS.get(id);
  expect(book.speedsKmph).toEqual({
    firstTrain: 25,
    reopenedLine: 25,
    admission: 15,
    automaticWrongLine: own.automaticWrongLine,
    signalFailureFirstTrain: 25,
    signalFailurePoorView: 10,
    facingPoints: 15,
    lastStopSignal: 10,
    ibsAtOn: 15,
    ibsPoorView: 8,
    relief: 15,
    reliefPoorView: 10,
  });
  expect(book.noCommunication).toEqual(own.noCommunication);
  expect([book.ibsWaitMinutes, book.overdueMinutes]).toEqual([5, { passenger: 10, goods: 20 }]);
  expect([book.forms.tsl.automatic, book.automaticTsl.separatePapers]).toEqual(own.papers);
  expect([book.forms.signalFailure, book.signalFailure.grantChecks]).toEqual(own.signalFailure);
  expect([book.forms.tsl.absolute, book.forms.edition]).toEqual(['T/D 602', `${id}/1`]);
});

test('the docs give each rulebook’s speeds as the data has them', () => {
  const docs = readFileSync('docs/rulebooks.md', 'utf8').replaceAll(' †', '');
  const rows = [...docs.matchAll(/^\| `speedsKmph\.(\w+)` *\|[^|]+\|(.+)\|$/gm)];
  for (const [column, { speedsKmph }] of [...RULEBOOKS.values()].entries()) {
    const given = rows.map(([, key, cells]) => [key, Number(cells.split('|')[column]) || null]);
    expect(Object.fromEntries(given)).toEqual(speedsKmph);
  }
});
