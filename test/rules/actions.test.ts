import { describe, expect, test } from 'vitest';
import { actions, commandSchema, preview, type Action } from '../../protocol/index.js';
import { CONTROL, G1, given, INSPECTOR, Section, W, X, Y } from '../support/section.js';
import {
  block,
  bring,
  CERTIFICATE,
  hold,
  onPaper,
  outcome,
  raiseDanger,
  REASON,
  sanction,
  TSL,
  UP,
  UP_2,
  wrongLineWorking,
  type Fields,
} from './scenarios.js';

const typesOf = (offered: Action[]) => [...new Set(offered.map(({ type }) => type))].sort();

describe('actions', () => {
  test('lists the commands of a post’s role, possible or not', () => {
    const section = given('X-Y');
    expect(typesOf(section.actions(INSPECTOR))).toEqual(['entry.correct', 'report.sign']);
    expect(typesOf(section.actions(CONTROL))).toEqual([
      'danger.raise',
      'duty.leave',
      'entry.correct',
      'line.block',
      'working.sanction',
    ]);
    expect(typesOf(section.actions(G1))).toEqual([
      'danger.raise',
      'duty.leave',
      'duty.take',
      'entry.correct',
      'gate.defective',
      'gate.open',
      'gate.passed',
      'message.accept',
      'message.decline',
    ]);
    const notAnSms = ['gate.open', 'gate.passed', 'report.sign', 'working.sanction'];
    const every = commandSchema.options.map(({ shape }) => shape.type.value).sort();
    expect(typesOf(section.actions(X))).toEqual(every.filter((type) => !notAnSms.includes(type)));
  });

  test('offers someone off duty only the taking of duty, and what makes things safer', () => {
    const possible = (offered: Action[]) => typesOf(offered.filter(({ possible }) => possible));
    const safer = ['danger.raise', 'gate.defective', 'line.block'];
    expect(possible(new Section('X-Y').actions(X))).toEqual([...safer, 'duty.take'].sort());
    expect(possible(actions(given('X-Y').state, X, { staff: 'relief' }))).toEqual(safer);
  });

  test('fills in the train and its run, and lists the checks', () => {
    const section = wrongLineWorking('X-Y');
    const { id: run } = bring(section, UP, 'asked');
    expect(section.actions(Y, 'line-clear.grant')).toEqual([
      {
        type: 'line-clear.grant',
        command: { type: 'line-clear.grant', train: UP, run },
        possible: true,
        due: true,
        needs: [],
        optional: ['pn'],
        checks: ['reception-clear', 'points-locked', 'movements-stopped', 'sidings-locked'],
      },
    ]);
  });

  test('leaves the read-back for the person to give', () => {
    const section = given('X-Y');
    const { id: re } = section.ok(X, 'gate.advise', { gate: 'G1', train: UP, direction: 'up' });
    expect(section.actions(G1, 'message.accept')).toEqual([
      {
        type: 'message.accept',
        command: { type: 'message.accept', re },
        possible: true,
        due: true,
        needs: ['readBack'],
        optional: ['pn'],
        checks: ['closed-and-locked'],
      },
    ]);
  });

  test('asks for the last PNs, the last train and the open trains only when there are some', () => {
    const section = onPaper('W-X');
    const resumption = () =>
      preview(section.state, W, { type: 'working.propose', method: 'normal' });
    expect(section.actions(W, 'line-clear.ask')[0].needs).toEqual(['train']);
    expect(resumption().needs).toEqual([]);
    bring(section, UP, 'arrived');
    expect(section.actions(W, 'line-clear.ask')[0].needs).toEqual(['train', 'lastPns']);
    expect(resumption().needs).toEqual(['lastTrain']);
    section.ok(X, 'duty.leave');
    expect(section.actions(X, 'duty.take')[0].needs).toEqual([]);
    bring(section, UP_2, 'asked');
    expect(section.actions(X, 'duty.take')[0].needs).toEqual(['trains']);
  });

  test('says why a departure must wait, and for whom', () => {
    const section = given('W-X');
    bring(section, UP, 'asked');
    expect(section.actions(W, 'train.depart')[0]).toMatchObject({
      command: { train: UP },
      possible: false,
      refusal: { code: 'NO_LINE_CLEAR', waitingFor: [X] },
    });
  });

  test('offers an SM his own gates and no others', () => {
    const offered = given('X-Y').actions(X, 'gate.inform');
    expect(offered.map(({ command }) => command.gate)).toEqual(['G1']);
  });

  test('agrees with decide at each step of a train, and needs no sealed number to do so', () => {
    const section = wrongLineWorking('X-Y');
    const typed: Fields = {
      train: UP_2,
      km: 16,
      cause: 'Flood',
      source: 'Memo',
      decidedBy: 'DOM',
      irregular: 'Ran away',
      trains: [UP],
      vehicle: 'tower-car',
      noticeBy: 'JE (Signal)',
      ...REASON,
      ...CERTIFICATE,
    };
    const verdicts = new Set<string>();
    for (const step of ['asked', 'granted', 'confirmed', 'authorised', 'departed', 'admitted']) {
      bring(section, UP, step);
      const { state } = section;
      for (const post of [X, Y, G1, CONTROL]) {
        const offered = actions(state, post);
        expect(actions({ ...state, sealed: [] }, post)).toEqual(offered);
        for (const { type, command, needs, checks, refusal } of offered) {
          if (refusal && Object.keys(command).length === 1) continue;
          const added = needs
            .filter((field) => field in typed)
            .map((field) => [field, typed[field]]);
          const verdict = outcome(
            section.send(post, type, { ...command, ...Object.fromEntries(added), checks }),
          );
          expect([post, type, verdict]).toEqual([post, type, refusal?.code ?? 'accepted']);
          verdicts.add(verdict);
          section.state = state;
        }
      }
    }
    expect([...verdicts]).toEqual(
      expect.arrayContaining(['accepted', 'NO_LINE_CLEAR', 'GATE_HELD']),
    );
  });
});

describe('what is due', () => {
  /** Each post's due acts. One that must wait is in brackets. */
  const dueIn = (section: Section) =>
    [X, Y, G1, CONTROL].map((post) =>
      section
        .actions(post)
        .filter(({ due }) => due)
        .map(({ type, possible }) => (possible ? type : `(${type})`))
        .join(' '),
    );

  test('is nothing in a quiet section, and duty for one who does not hold the post', () => {
    expect(dueIn(given('X-Y'))).toEqual(['', '', '', '']);
    expect(dueIn(new Section('X-Y'))).toEqual(['duty.take', 'duty.take', 'duty.take', '']);
  });

  test('SR 6.02.1: leads from a block to the sanction, and then to the proposal', () => {
    const section = given('X-Y');
    block(section, 'up');
    expect(dueIn(section)).toEqual([
      '(working.propose)',
      '(working.propose)',
      '',
      'working.sanction',
    ]);
    sanction(section, 'tsl', 'down');
    expect(dueIn(section)).toEqual(['working.propose', 'working.propose', '', '']);
    section.agree(X, 'working.propose', TSL);
    expect(dueIn(section)).toEqual(['gate.inform', 'gate.inform', '', '']);
  });

  test.each([
    ['asked', '(train.depart)', 'line-clear.grant', '(gate.passed)'],
    ['granted', 'line-clear.confirm', '', '(gate.passed)'],
    ['confirmed', 'authority.issue', '', '(gate.passed)'],
    ['authorised', 'train.depart', '', '(gate.passed)'],
    ['departed', '', 'train.admit', 'gate.passed'],
    ['admitted', '', 'train.arrive', 'gate.passed'],
  ])('for a wrong-line train that is %s', (step, ...due) => {
    const section = wrongLineWorking('X-Y');
    bring(section, UP, step);
    expect(dueIn(section)).toEqual([...due, '']);
  });

  test('under a danger is to cancel the spoiled train, and to clear the danger', () => {
    const section = given('X-Y');
    bring(section, UP, 'confirmed');
    raiseDanger(section);
    expect(dueIn(section).slice(0, 2)).toEqual(['line-clear.cancel danger.clear', 'danger.clear']);
  });
});

describe('preview', () => {
  const ask = { type: 'line-clear.ask', train: UP } as const;

  test('judges a newly typed train as it will be stored', () => {
    const section = given('X-Y');
    hold(section, 'G1', 'BCN/L', 'up');
    expect(preview(section.state, X, { ...ask, train: ' bcn/l ' })).toEqual({
      type: 'line-clear.ask',
      command: { type: 'line-clear.ask', train: 'BCN/L' },
      possible: true,
      due: false,
      needs: [],
      optional: ['kind', 'description', 'means'],
      checks: [],
    });
  });

  test('gives the refusal that the command would get', () => {
    const section = given('X-Y');
    const { possible, refusal } = preview(section.state, X, ask);
    expect(possible).toBe(false);
    expect(refusal).toMatchObject({ code: 'GATE_NOT_CLOSED', missing: ['G1'], waitingFor: [G1] });
    expect(section.send(X, ask.type, ask)).toEqual({
      ...refusal,
      id: section.last.id,
      seq: section.last.seq,
    });
  });

  test('follows a TSL proposal from the controller’s turn to the other SM’s', () => {
    const section = given('X-Y');
    const proposal = () =>
      preview(section.state, X, { type: 'working.propose', method: 'tsl', line: 'down' });
    block(section, 'up');
    expect(proposal().refusal).toMatchObject({ code: 'NO_SANCTION', waitingFor: [CONTROL] });
    sanction(section, 'tsl', 'down');
    expect(proposal()).toMatchObject({
      possible: true,
      needs: ['cause', 'source'],
      checks: ['no-unrecorded-train', 'instrument-locked'],
    });
    section.ok(X, 'working.propose', TSL);
    expect(proposal().refusal).toMatchObject({ code: 'MESSAGE_PENDING', waitingFor: [Y] });
  });

  test('waits for both SMs under a danger', () => {
    const section = given('W-X');
    raiseDanger(section);
    expect(preview(section.state, W, ask).refusal).toMatchObject({
      code: 'DANGER',
      waitingFor: [W, X],
    });
  });
});
