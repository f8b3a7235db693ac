import { expect, test } from 'vitest';
import { decideDivergence, decideRestore, rulebookOf } from '../../protocol/index.js';
import { RULEBOOKS } from '../../protocol/rulebooks/index.js';
import { filled, lastOf, standing, textOf } from '../forms/support.js';
import {
  authorityOf,
  block,
  bring,
  change,
  DOWN,
  holdEveryGate,
  informEveryGate,
  PAPER,
  readyForTsl,
  reopen,
  sanction,
  TSL,
  turn,
  UP,
  UP_2,
} from '../rules/scenarios.js';
import { networkWith } from '../support/local-rules.js';
import { directoryOf, given, Y, Z, type Section } from '../support/section.js';

const SLOWER = { speedsKmph: { firstTrain: 21, reopenedLine: 19, admission: 12, facingPoints: 9 } };

function inTsl(id: string, network: object): Section {
  const section = readyForTsl(given(id, network));
  change(section, TSL);
  informEveryGate(section);
  return section;
}

const lastForm = (section: Section, type = 'authority.issue') =>
  filled(section, lastOf(section, type).seq);

/** Every speed on the page, struck out or not. */
const speedsOn = async (section: Section, type?: string): Promise<number[]> => {
  const found = textOf(await lastForm(section, type)).matchAll(/(\d+) km\/h/g);
  return [...new Set([...found].map(([, kmph]) => Number(kmph)))].sort((a, b) => a - b);
};

test('layouts share one set of local rules, and have no such key without them', () => {
  const [one, other] = directoryOf(networkWith(SLOWER)).layouts;
  expect(one.localRules).toBe(other.localRules);
  expect(rulebookOf(one)).toBe(rulebookOf(other));
  const [plain] = directoryOf().layouts;
  expect(plain).not.toHaveProperty('localRules');
  expect(rulebookOf(plain)).toBe(RULEBOOKS.get('scr-2024'));
});

test('what the railway gives is changed, and nothing else', () => {
  const own = {
    speedsKmph: { automaticWrongLine: null, relief: undefined },
    ibsWaitMinutes: 7,
    overdueMinutes: { goods: 30 },
    noCommunication: { automatic: { intervalMinutes: 20 } },
  };
  const expected = JSON.parse(JSON.stringify(RULEBOOKS.get('appendix-e')));
  Object.assign(expected, { id: 'ours-1', ibsWaitMinutes: 7 });
  expected.speedsKmph.automaticWrongLine = null;
  expected.overdueMinutes.goods = 30;
  expected.noCommunication.automatic.intervalMinutes = 20;
  expect(rulebookOf(directoryOf(networkWith(own, 'appendix-e')).layouts[0])).toEqual(expected);
});

test('every entry records the railway’s id, the system’s too', () => {
  const { entries, state } = inTsl('X-Y', networkWith(SLOWER));
  const occasion = { id: 'system-entry', at: '2026-01-01T06:00:00.000Z' };
  const seen = { seq: 99, hash: 'f'.repeat(64) };
  const system = [
    decideRestore(state, occasion.at, occasion),
    decideDivergence(state, seen, 'sm:X', occasion),
  ];
  expect(new Set([...entries, ...system].map(({ rulebook }) => rulebook))).toEqual(
    new Set(['ours-1']),
  );
});

test.each(['X-Y', 'Y-Z'])('on %s, TSL forms print only the railway’s speeds', async (id) => {
  const section = turn(inTsl(id, networkWith(SLOWER)), 'wrong-line');
  expect(authorityOf(section, UP).speedKmph).toBe(21);
  expect(await speedsOn(section)).toEqual([21]);
  expect(bring(section, UP, 'admitted').authority.speedKmph).toBe(12);
  expect(await speedsOn(section, 'train.admit')).toEqual([12]);
  bring(section, UP, 'arrived');
  expect(authorityOf(section, UP_2).speedKmph).toBeNull();
  expect(await speedsOn(section)).toEqual([21]);
});

test('a ticket prints the railway’s speed over points', async () => {
  const onPaper = given('X-Y', networkWith(SLOWER));
  const duringTsl = inTsl('X-Y', networkWith(SLOWER));
  for (const section of [onPaper, duringTsl]) {
    change(section, PAPER);
    informEveryGate(section);
    authorityOf(section, DOWN);
  }
  expect([await speedsOn(onPaper), await speedsOn(duringTsl)]).toEqual([[9], [9, 21]]);
});

test('a caution order prints the railway’s speed over a reopened line', async () => {
  const section = given('X-Y', networkWith(SLOWER));
  block(section, 'up');
  reopen(section, 'up');
  expect(authorityOf(section, UP)).toMatchObject({ form: 'T/409', speedKmph: 19 });
  expect(await speedsOn(section)).toEqual([19]);
});

test('a form prints the railway’s wording, and its entry keeps that of no other form', async () => {
  const wording = {
    'T/D 602': [
      { replace: 'Authority for Temporary', with: 'Single Line Authority' },
      { replace: 'The obstruction', with: 'अवरोध {obstructions}. **Blocked** at {obstructions}.' },
      { replace: 'For a RIGHT', with: 'Proper line' },
      { replace: 'Speed, at most', with: 'Maximum' },
      { replace: 'Signature of the Train Manager', with: 'Guard’s signature' },
    ],
    'T/510': [{ replace: 'Piloted into', with: 'Led into' }],
  };
  const section = inTsl('X-Y', networkWith({ wording }));
  authorityOf(section, DOWN);
  const form = await lastForm(section);
  expect(form.title).toBe('Single Line Authority');
  expect(standing(form).split('\n')).toEqual(
    expect.arrayContaining([
      'अवरोध km 15 on the Up line. Blocked at km 15 on the Up line.',
      'Proper line',
      'Maximum: 25 km/h',
      expect.stringMatching(/^Guard’s signature/),
    ]),
  );
  expect(Object.keys(section.last.formFacts.wording)).toEqual(['T/D 602']);
  expect(lastOf(section, 'working.propose').formFacts).not.toHaveProperty('wording');
});

test('a form that goes with another is reworded too', async () => {
  const wording = { 'T/C 1425': [{ replace: 'Paper Line Clear Ticket', with: 'Our ticket' }] };
  const section = turn(inTsl('Y-Z', networkWith({ wording }, 'appendix-e')), 'wrong-line');
  expect(authorityOf(section, UP).form).toBe('Annexure B');
  expect((await lastForm(section)).enclosures.map(({ title }) => title)).toContain('Our ticket');
});

test('T/D 912 prints only the railway’s speeds', async () => {
  const speedsKmph = { signalFailureFirstTrain: 22, signalFailurePoorView: 7, facingPoints: 9 };
  const section = given('Y-Z', networkWith({ speedsKmph }));
  sanction(section, 'signal-failure');
  change(section, { method: 'signal-failure', cause: 'Lightning' });
  holdEveryGate(section, UP);
  section.ok(Y, 'line-clear.ask', { train: UP });
  section.ok(Z, 'line-clear.grant', { train: UP });
  section.ok(Y, 'line-clear.confirm', { train: UP });
  expect(authorityOf(section, UP)).toMatchObject({ form: 'T/D 912', speedKmph: 22 });
  expect(await speedsOn(section)).toEqual([7, 9, 22]);
});
