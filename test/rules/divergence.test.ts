import { describe, expect, test } from 'vitest';
import { decideDivergence, decideRestore, type Head } from '../../protocol/index.js';
import { given, Section, W, X } from '../support/section.js';
import { bring, clearDanger, outcome, raiseDanger, UP, UP_2, waiting } from './scenarios.js';

const LOST = { seq: 90, hash: 'a'.repeat(64) };
const now = ({ nowMs }: Section) => new Date(nowMs).toISOString();

const hashMadeAt = (at: string) => Date.parse(at).toString(16).padStart(12, '0').padEnd(64, 'b');

const report = (section: Section, seen: Head) =>
  decideDivergence(section.state, seen, 'sm:W', {
    id: `loss-${section.state.seq}`,
    at: now(section),
  });

function settle(section: Section) {
  section.ok(W, 'danger.clear', { trains: [] });
  section.ok(X, 'message.accept', { trains: [] });
}

function diverged(step?: string): Section {
  const section = given('W-X');
  if (step) bring(section, UP, step);
  section.enter(report(section, LOST));
  return section;
}

const TAKEN_AT = '2026-01-01T04:00:00.000Z';

const restore = (section: Section) =>
  section.enter(decideRestore(section.state, TAKEN_AT, { id: 'restored', at: now(section) }));

function restored(step?: string): Section {
  const section = given('W-X');
  if (step) bring(section, UP, step);
  restore(section);
  return section;
}

describe('LR 9: an entry that the register lacks', () => {
  test('is entered by the system, and stops the section', () => {
    const section = diverged();
    expect(section.last).toMatchObject({
      type: 'register.diverged',
      by: { post: 'system' },
      data: { seen: LOST, seenBy: 'sm:W' },
    });
    expect(section.last.text).toMatch(/^Danger: the SM of W has seen an entry /);
    expect(outcome(section.send(W, 'line-clear.ask', { train: UP }))).toBe('DANGER');
  });

  test('spoils a train that has not left', () => {
    const section = diverged('confirmed');
    section.ok(W, 'danger.clear', { trains: [UP] });
    section.ok(X, 'message.accept', { trains: [UP] });
    expect(outcome(section.send(W, 'train.depart', { train: UP }))).toBe('NO_LINE_CLEAR');
  });

  test('is entered once, however often it is reported', () => {
    expect(report(diverged(), LOST)).toBeUndefined();
  });

  test('voids a waiting clearance if it is another entry', () => {
    const section = diverged();
    section.ok(W, 'danger.clear', { trains: [] });
    section.enter(report(section, { seq: 91, hash: 'b'.repeat(64) }));
    expect(waiting(section)).toEqual([]);
  });

  test('raises nothing once that loss is settled, though a later loss does', () => {
    const section = diverged();
    const before = now(section);
    settle(section);
    section.nowMs += 60_000;
    const hash = 'b'.repeat(64);
    expect(report(section, LOST)).toBeUndefined();
    expect(report(section, { seq: 3, hash })).toBeUndefined();
    expect(report(section, { seq: 95, hash: hashMadeAt(before) })).toBeUndefined();
    for (const later of [hashMadeAt(now(section)), hash, '0'.repeat(64), 'no hash']) {
      expect(report(section, { seq: 95, hash: later })?.type).toBe('register.diverged');
    }
  });

  test('is not settled by the clearing of an ordinary danger', () => {
    const section = given('W-X');
    raiseDanger(section);
    clearDanger(section);
    expect(report(section, { ...LOST, seq: 2 })?.type).toBe('register.diverged');
  });
});

describe('LR 9: a restored register', () => {
  test('says when its backup was taken, and stops the section', () => {
    const section = restored('confirmed');
    expect(section.last).toMatchObject({
      type: 'register.restored',
      by: { post: 'system' },
      data: { takenAt: TAKEN_AT },
      text: expect.stringContaining('taken at 09:30 on 1 Jan 2026'),
    });
    expect(section.state.trains).toMatchObject([{ train: UP, spoiled: 'danger' }]);
    expect(outcome(section.send(X, 'line-clear.ask', { train: UP_2 }))).toBe('DANGER');
  });

  test('is stopped even if it was empty', () => {
    const section = new Section('W-X');
    restore(section);
    expect(section.last).toMatchObject({ seq: 1, layout: { id: 'W-X' } });
    expect(section.state.danger.trainsInDoubt).toBe(true);
  });

  test('voids a clearance that waited in the backup', () => {
    const section = given('W-X');
    raiseDanger(section);
    section.ok(W, 'danger.clear');
    restore(section);
    expect(waiting(section)).toEqual([]);
  });

  test('enters what a member saw after the backup, until the SMs have settled it', () => {
    const section = restored();
    const seen = { seq: 95, hash: hashMadeAt(now(section)) };
    expect(report(section, seen)?.type).toBe('register.diverged');
    settle(section);
    expect(report(section, seen)).toBeUndefined();
  });
});

describe.each([
  ['a loss', diverged],
  ['a restore', restored],
])('LR 9: clearing the danger of %s', (_, stopped) => {
  test('each SM states exactly the register’s trains', () => {
    const section = stopped('departed');
    for (const [post, type] of [
      [W, 'danger.clear'],
      [X, 'message.accept'],
    ]) {
      for (const trains of [undefined, [], [UP_2], [UP, UP_2]]) {
        expect(outcome(section.send(post, type, { trains }))).toBe('HANDOVER_INCOMPLETE');
      }
      expect(outcome(section.send(post, type, { trains: [UP] }))).toBe('accepted');
    }
    expect(section.state.danger).toBeNull();
  });

  test('saying nothing is not saying that there are none', () => {
    const section = stopped();
    expect(outcome(section.send(W, 'danger.clear'))).toBe('HANDOVER_INCOMPLETE');
    expect(section.actions(W, 'danger.clear')[0].needs).toEqual(['trains']);
    section.ok(W, 'danger.clear', { trains: [] });
    expect(outcome(section.send(X, 'message.accept'))).toBe('HANDOVER_INCOMPLETE');
    expect(outcome(section.send(X, 'message.accept', { trains: [] }))).toBe('accepted');
  });

  test('a train that the register lacks is first entered as an irregular departure', () => {
    const section = stopped();
    expect(outcome(section.send(W, 'danger.clear', { trains: [UP] }))).toBe('HANDOVER_INCOMPLETE');
    section.ok(W, 'train.depart', { train: UP, irregular: 'Its entries were lost' });
    expect(outcome(section.send(W, 'danger.clear'))).toBe('HANDOVER_INCOMPLETE');
    section.ok(W, 'danger.clear', { trains: [UP] });
    expect(outcome(section.send(X, 'message.accept', { trains: [UP] }))).toBe('accepted');
  });

  test('a statement that the trains have overtaken is not accepted', () => {
    const section = stopped('departed');
    section.ok(W, 'danger.clear', { trains: [UP] });
    section.ok(X, 'train.arrive', { train: UP });
    expect(outcome(section.send(X, 'message.accept', { trains: [] }))).toBe('HANDOVER_INCOMPLETE');
  });

  test('the next ordinary danger needs no statement', () => {
    const section = stopped();
    settle(section);
    bring(section, UP, 'departed');
    raiseDanger(section);
    clearDanger(section);
    expect(section.state.danger).toBeNull();
  });
});
