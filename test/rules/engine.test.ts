import { describe, expect, test } from 'vitest';
import {
  apply,
  commandSchema,
  decide,
  entryFor,
  ENTRY_FORMAT,
  initialState,
  rulebookOf,
  stateFor,
  type DraftEntry,
} from '../../protocol/index.js';
import { DRILL_FILES, playOnEngine } from '../support/drills.js';
import { frozen, CONTROL, G1, G2, given, INSPECTOR, Section, W, X, Y } from '../support/section.js';
import { everyEpisodeAlone } from './alone-scenarios.js';
import {
  bring,
  cancel,
  change,
  clearDanger,
  comeBack,
  DOWN,
  outcome,
  PAPER,
  raiseDanger,
  readyForTsl,
  REASON,
  reopen,
  signReport,
  TSL,
  turn,
  UP,
  wrongLineWorking,
} from './scenarios.js';

describe('a refusal by a rule', () => {
  test('is an entry that the inspector can read, and changes nothing else', () => {
    const section = given('W-X');
    bring(section, UP, 'departed');
    const before = section.state;
    const receipt = section.send(X, 'line-clear.ask', { train: DOWN });
    const refusal = {
      code: 'LINE_OCCUPIED',
      rule: 'GR 8.01',
      message: expect.stringContaining(UP),
    };
    expect(receipt).toMatchObject({ ok: false, ...refusal, seq: before.seq + 1 });
    expect(entryFor(section.last, INSPECTOR)).toMatchObject({
      id: receipt.id,
      type: 'refused',
      by: { post: X, staff: 'sm-x' },
      data: { command: 'line-clear.ask', fields: { train: DOWN }, ...refusal },
    });
    expect(section.state).toEqual({ ...before, seq: before.seq + 1 });
  });

  test('names only the checks that were left out', () => {
    const section = wrongLineWorking('X-Y');
    bring(section, UP, 'asked');
    const checks = ['reception-clear', 'movements-stopped', 'no-such-check'];
    expect(section.send(Y, 'line-clear.grant', { train: UP, checks }).missing).toEqual([
      'points-locked',
      'sidings-locked',
    ]);
  });

  test('differs from a malformed command, which is no entry', () => {
    const section = given('X-Y');
    const before = section.state;
    expect(outcome(section.send(X, 'working.propose', { method: 'paper' }))).toBe('INVALID');
    expect(outcome(section.send(X, 'gate.inform', { gate: 'G3' }))).toBe('INVALID');
    expect(section.state).toBe(before);
  });
});

describe('decide and apply', () => {
  /** Any write to a state or an entry throws. */
  class FrozenSection extends Section {
    override enter(entry: DraftEntry) {
      super.enter(frozen(entry));
    }
  }

  function workEveryCommand(section: Section): Section {
    frozen(section.state);
    bring(section.staffed(), UP, 'departed');
    section.ok(G1, 'gate.passed', { train: UP });
    section.ok(G1, 'gate.open');
    comeBack(section, UP);
    bring(section, UP, 'granted');
    section.send(X, 'line-clear.confirm', { train: UP, readBack: 1 });
    raiseDanger(section);
    cancel(section, UP);
    section.agree(X, 'gate.release', { gate: 'G1', train: UP });
    clearDanger(section);
    section.ok(G2, 'gate.defective', { gate: 'G2', ...REASON });
    section.agree(Y, 'gate.unreachable', { gate: 'G2', ...REASON });
    section.agree(Y, 'gate.restore', { gate: 'G2', reference: 'Memo 8' });
    section.ok(X, 'working.propose', PAPER);
    section.ok(Y, 'message.decline', REASON);
    change(readyForTsl(section), TSL);
    section.ok(Y, 'form.print', { entry: section.ok(Y, 'memo.issue', { train: DOWN }).seq });
    bring(turn(section, 'wrong-line'), UP, 'arrived');
    bring(turn(section, 'right-line', UP), DOWN, 'asked');
    section.ok(X, 'line-clear.refuse', { train: DOWN, ...REASON });
    reopen(section, 'up');
    section.ok(CONTROL, 'working.sanction', { method: 'normal', decidedBy: 'Sr DOM' });
    change(section, { method: 'normal', lastTrain: UP });
    signReport(section);
    section.ok(X, 'entry.correct', { entry: 1, correction: 'Test', ...REASON });
    section.ok(X, 'duty.leave');
    return section;
  }

  test('write to no state or entry that they are given, whatever the command', () => {
    const drilled = DRILL_FILES.flatMap((path) => playOnEngine(path));
    const worked = [workEveryCommand(new FrozenSection('X-Y')), ...drilled, ...everyEpisodeAlone()];
    const entries = worked.flatMap((section) => section.entries);
    const types = commandSchema.options.map(({ shape }) => shape.type.value);
    expect(new Set(entries.map(({ type }) => type))).toEqual(new Set([...types, 'refused']));
  });

  test('decide leaves its command and context alone, and decides the same twice', () => {
    const { state } = given('W-X');
    const at = '2026-01-01T05:00:00.000Z';
    const command = frozen(
      commandSchema.parse({
        id: 'proposal-1',
        section: 'W-X',
        sentAt: at,
        type: 'working.propose',
        checks: ['no-unrecorded-train'],
        ...PAPER,
      }),
    );
    const context = frozen({
      at,
      by: { post: W, staff: 'sm-w' },
      name: 'SM of W',
      rulebook: structuredClone(rulebookOf(state.layout)),
      random: () => 7,
    });
    const decision = decide(frozen(state), command, context);
    expect(decision.receipt).toEqual({ ok: true, id: 'proposal-1', seq: 3, pn: 17 });
    expect(decide(state, command, context)).toEqual(decision);
  });

  test.each([X, Y, G1, CONTROL, INSPECTOR])(
    'the entries that %s sees rebuild the state that he sees',
    (post) => {
      const { entries, state } = workEveryCommand(new Section('X-Y'));
      const seen = entries.map((entry) => entryFor(entry, post));
      expect(seen.reduce(apply, initialState(state.layout))).toEqual(stateFor(state, post));
    },
  );

  test('apply throws on an entry that is not the next, or is of a later format', () => {
    const { entries, state } = given('W-X');
    const empty = initialState(state.layout);
    expect(() => apply(empty, entries[1])).toThrow('Entry 2 is not after 0.');
    expect(() => apply(empty, { ...entries[0], format: ENTRY_FORMAT + 1 })).toThrow(
      /cannot apply format 2/,
    );
    expect(() => apply({ ...empty, format: 1 }, entries[0])).toThrow(/state of format 1/);
  });
});
