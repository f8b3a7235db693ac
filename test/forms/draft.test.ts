/** From what an SM types to the `particulars` of his command. */
import { expect, test } from 'vitest';
import { particularsToSend } from '../../consoles/forms/particulars-draft.js';
import { bring, outcome, UP } from '../rules/scenarios.js';
import { X } from '../support/section.js';
import { furnished } from './support.js';

const caution = (fields) => ({ fromKm: '', toKm: '', speedKmph: '', cause: '', ...fields });
const signal = (fields) => ({ kind: 'starter', number: '', points: '', gates: '', ...fields });

test('what is left empty is not sent', () => {
  const blank = { stationLine: ' ', gates: ',', obstructed: false };
  expect(particularsToSend(undefined)).toBeUndefined();
  expect(
    particularsToSend({ ...blank, signals: [signal()], cautions: [caution()] }),
  ).toBeUndefined();
});

test('a dash, or taking every signal away, says that there is none', () => {
  const none = { neutralSectionsKm: '-', gates: 'Nil', shuntSignal: ' - ', signals: [] };
  expect(particularsToSend(none)).toEqual({
    neutralSectionsKm: [],
    gates: [],
    shuntSignal: null,
    signals: [],
  });
});

test('lists are split at commas, and digits of any of the three scripts are read', () => {
  const draft = {
    neutralSectionsKm: '४२.६, ౪౩',
    signals: [signal({ number: ' S-४ ', points: '12A, 14B,', gates: '-' })],
    cautions: [caution({ fromKm: '13', speedKmph: '౩౦', cause: 'Men at work ' })],
  };
  expect(particularsToSend(draft)).toEqual({
    neutralSectionsKm: [42.6, 43],
    signals: [{ kind: 'starter', number: 'S-4', points: ['12A', '14B'], gates: [] }],
    cautions: [{ fromKm: 13, speedKmph: 30, cause: 'Men at work' }],
  });
});

test.each([
  { cause: 'Men at work' },
  { fromKm: '13' },
  { fromKm: '13/4', cause: 'Men at work' },
  { fromKm: '13', speedKmph: '3O', cause: 'Men at work' },
])('a caution that cannot be read is refused, and never dropped: %o', (fields) => {
  const section = furnished();
  bring(section, UP, 'confirmed');
  const particulars = JSON.parse(
    JSON.stringify(particularsToSend({ cautions: [caution(fields)] })),
  );
  expect(outcome(section.send(X, 'authority.issue', { train: UP, particulars }))).toBe('INVALID');
});
