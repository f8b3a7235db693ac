/** What becomes of the forms for failures, relief and works, and what an SM is asked for them. */
import { describe, expect, test } from 'vitest';
import {
  commandSchema,
  decide,
  particularsWanted,
  rulebookOf,
  CHECKS,
} from '../../protocol/index.js';
import { block, bring, cancel, REASON, turn, UP } from '../rules/scenarios.js';
import { X, Y, Z, type Section } from '../support/section.js';
import {
  defective,
  failSignals,
  FAILURE_SPECIMENS,
  inAutomaticTsl,
  RELIEF,
  signalled,
  withIbs,
} from './failure-specimens.js';
import { filled, lastOf, standing } from './support.js';

const fateOf = async (section: Section, seq: number): Promise<string | undefined> =>
  (await filled(section, seq)).fate?.kind;

describe('the fate of a form', () => {
  test.each(Object.keys(FAILURE_SPECIMENS))('%s stands when it is made', async (name) => {
    const { section, seq } = FAILURE_SPECIMENS[name]();
    expect(await fateOf(section, seq)).toBeUndefined();
  });

  test('each form that went with an authority is cancelled with it', async () => {
    const { section, seq } = FAILURE_SPECIMENS['Annexure B wrong line']();
    cancel(section, UP);
    const form = await filled(section, seq);
    const fates = [form, ...form.enclosures].map(({ fate }) => fate.kind);
    expect(fates).toEqual(['cancelled', 'cancelled', 'cancelled']);
  });

  test('a works form is marked when its train is cancelled, or has come through', async () => {
    const [one, other] = [FAILURE_SPECIMENS['T/A 1708'](), FAILURE_SPECIMENS['T/A 1708']()];
    one.section.agree(X, 'line-clear.cancel', { train: RELIEF, ...REASON });
    other.section.ok(X, 'train.depart', { train: RELIEF });
    other.section.ok(Y, 'train.arrive', { train: RELIEF });
    expect(await fateOf(one.section, one.seq)).toBe('cancelled');
    expect(await fateOf(other.section, other.seq)).toBe('used');
  });

  test('leave to push back does not end a run, and its return does', async () => {
    const { section, seq } = FAILURE_SPECIMENS['Pilot-in memo']();
    const issued = lastOf(section, 'authority.issue').seq;
    section.agree(X, 'train.return', { train: UP, ...REASON });
    expect([await fateOf(section, issued), await fateOf(section, seq)]).toEqual([
      'returned',
      'returned',
    ]);
  });

  test('a train that follows to the IB signal has forms with a fate of their own', async () => {
    const section = withIbs();
    const first = bring(section, UP, 'authorised').seq;
    bring(section, UP, 'departed');
    section.ok(X, 'ibs.cleared', { train: UP });
    const train = '12703';
    section.agree(X, 'gate.advise', { gate: 'G1', train, direction: 'up' });
    section.agree(X, 'ibs.follow', { train });
    const { seq } = section.ok(X, 'authority.issue', { train });
    section.ok(X, 'train.depart', { train });
    section.ok(Y, 'train.arrive', { train: UP });
    expect([await fateOf(section, first), await fateOf(section, seq)]).toEqual(['used', undefined]);
    section.agree(Y, 'ibs.grant', { train });
    section.ok(Y, 'train.arrive', { train });
    expect(await fateOf(section, seq)).toBe('used');
  });
});

test.each([
  ['T/D 912', ['18 km/h with a clear view, and 6 km/h', 'facing points at no more than 9 km/h']],
  ['T/369(3b) last stop signal', ['9 km/h over points', '7 km/h as far as']],
  ['T/C 1425 stuck home', ['9 km/h over points']],
  ['T/A 602', ['12 km/h with a clear view, and 5 km/h', '9 km/h over points']],
])('%s prints the speeds of the rulebook that it was made under', async (name, speeds) => {
  const { section: made, seq } = FAILURE_SPECIMENS[name]();
  const section = signalled(made.state.layout.id);
  for (const entry of made.entries.slice(section.entries.length, seq - 1)) section.enter(entry);
  const { id, section: sectionId, type, at, sentAt, by, data } = made.last;
  const usual = rulebookOf(section.state.layout);
  const speedsKmph = {
    ...usual.speedsKmph,
    signalFailureFirstTrain: 18,
    signalFailurePoorView: 6,
    facingPoints: 9,
    lastStopSignal: 7,
    relief: 12,
    reliefPoorView: 5,
  };
  const checks = Object.keys(CHECKS);
  const command = commandSchema.parse({
    id,
    section: sectionId,
    type,
    sentAt,
    train: data.train,
    checks,
  });
  const context = { at, by, name: 'SM', rulebook: { ...usual, speedsKmph }, random: () => 0 };
  section.enter(decide(section.state, command, context).entry);
  const text = standing(await filled(section, seq));
  for (const speed of speeds) expect(text).toContain(speed);
});

describe('the particulars that an SM is asked for', () => {
  const asked = ({ state }: Section, post: string, train?: string): string[] =>
    particularsWanted(state, post, 'authority.issue', undefined, train).fields;

  test('are those that the form has a place for', () => {
    const out = ['stationLine', 'signals', 'cautions'];
    expect(asked(failSignals(signalled('Y-Z')), Y)).toEqual(out);
    expect(asked(failSignals(inAutomaticTsl('appendix-e')), Z)).toEqual(out);
    expect(asked(inAutomaticTsl('appendix-e'), Z)).toEqual(['cautions']);
    expect(asked(turn(inAutomaticTsl('appendix-e'), 'wrong-line'), Y)).toEqual([
      'stationLine',
      'stopSignal',
      'signals',
      'cautions',
    ]);
    expect(asked(defective('XS'), X)).toEqual(['stationLine', 'cautions']);
  });

  test('follow the line of a train that works on a blocked one', () => {
    const section = signalled();
    block(section, 'down');
    section.agree(X, 'works.propose', {
      train: RELIEF,
      line: 'down',
      vehicle: 'tower-car',
      clearsTo: 'Y',
    });
    const wanted = (post: string, type: 'authority.issue' | 'train.admit') =>
      particularsWanted(section.state, post, type, undefined, RELIEF);
    expect(wanted(X, 'authority.issue')).toMatchObject({
      fields: ['stationLine', 'signals', 'cautions'],
      stationLines: ['2', '1'],
    });
    expect(wanted(Y, 'train.admit').given).toMatchObject({ stationLine: '3', stopSignal: 'S-21' });
  });

  test('for a train that is piloted back are those of the way into its own station', () => {
    const section = signalled();
    bring(section, '12702', 'departed');
    const { given, fields } = particularsWanted(
      section.state,
      Y,
      'train.pilot-in',
      undefined,
      '12702',
    );
    expect(given).toMatchObject({ stationLine: '3', stopSignal: 'S-21' });
    expect(fields).toContain('obstructed');
  });
});
