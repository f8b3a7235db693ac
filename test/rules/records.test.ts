import { describe, expect, test } from 'vitest';
import { commandSchema, decideRestore, LIMITS, preview } from '../../protocol/index.js';
import { UNREPORTED_KEPT } from '../../protocol/procedures/records/episodes.js';
import { alone, restore } from '../support/log.js';
import { CONTROL, G1, given, INSPECTOR, W, X, Y } from '../support/section.js';
import * as on from './scenarios.js';

const { outcome, PAPER, REASON, UP } = on;
const DAY_MS = 24 * 3_600_000;

const correct = (section, post, entry) =>
  section.send(post, 'entry.correct', { entry, correction: 'It was 12702', ...REASON });

describe('LR 17: a correction', () => {
  test('of any entry of a running train leaves its line, and all else, as it was', () => {
    const section = given('X-Y');
    on.bring(section, UP, 'departed');
    on.block(section, 'down');
    on.raiseDanger(section);
    const before = section.state;
    for (const { seq, by, type, at } of [...section.entries]) {
      expect(outcome(correct(section, by.post, seq))).toBe('accepted');
      expect(section.last.data).toMatchObject({ entry: seq, struck: { type, at, post: by.post } });
    }
    expect(section.state).toEqual({ ...before, seq: before.seq * 2 });
  });

  test("is for the post that made the entry, or for a gateman's SM", () => {
    const section = given('X-Y');
    const seqOf = (post) => section.entries.find(({ by }) => by.post === post).seq;
    const tried = (entry) =>
      [X, Y, G1, CONTROL, INSPECTOR].map((post) => correct(section, post, entry).ok);
    expect(tried(seqOf(X))).toEqual([true, false, false, false, false]);
    expect(tried(seqOf(G1))).toEqual([true, false, true, false, false]);
    section.ok(X, 'duty.leave');
    expect(outcome(correct(section, X, seqOf(X)))).toBe('NOT_ON_DUTY');
  });

  test("cannot strike out a near miss, the server's entry, or one that is not there", () => {
    const section = given('W-X');
    const miss = section.send(W, 'train.depart', { train: UP }).seq;
    section.enter(decideRestore(section.state, section.last.at, section.last));
    const system = section.last.seq;
    expect([miss, system, 999].map((entry) => correct(section, W, entry).reason)).toEqual([
      'entry-stands',
      'entry-stands',
      'nothing-to-correct',
    ]);
  });

  test('is previewed with the entry in hand', () => {
    const { state, entries } = given('W-X');
    const may = (post) =>
      preview(state, post, { type: 'entry.correct', entry: 1 }, { cited: entries[0] }).possible;
    expect([W, X].map(may)).toEqual([true, false]);
  });
});

describe('SR 6.02.1(18): the report', () => {
  function spellOnPaper(section) {
    on.change(section, PAPER);
    const { seq } = section.last;
    on.change(section, { method: 'normal' });
    return seq;
  }

  test('is due seven days after normal working resumes, and tells the story from the block', () => {
    const section = on.rightLineWorking('X-Y');
    const { seq, at } = section.state.episodes.open;
    expect(section.send(INSPECTOR, 'report.sign', { episode: seq, findings: ['-'] }).reason).toBe(
      'episode-open',
    );
    on.change(section, PAPER);
    on.reopen(section, 'up');
    on.sanction(section, 'normal');
    on.change(section, { method: 'normal' });
    expect(section.state.episodes.unreported).toEqual([]);
    on.change(section, { method: 'normal' });

    const { last, entries } = section;
    const episode = {
      seq,
      at,
      fromSeq: entries.find(({ type }) => type === 'line.block').seq,
      kinds: ['tsl', 'paper'],
      resumed: { seq: last.seq, at: last.at },
      dueAt: new Date(Date.parse(last.at) + 7 * DAY_MS).toISOString(),
    };
    expect(entries[seq - 1].data.answers.data.method).toBe('tsl');
    expect(section.state.episodes).toEqual({ open: null, unreported: [episode], signedSeq: null });
    expect(outcome(section.send(CONTROL, 'report.sign', { episode: seq, findings: ['-'] }))).toBe(
      'WRONG_POST',
    );
    on.signReport(section);
    expect(section.last.data).toMatchObject({ episode, late: false });
    expect(section.send(INSPECTOR, 'report.sign', { episode: seq, findings: ['-'] }).reason).toBe(
      'no-report-due',
    );
  });

  test('names the signature before it, and the state names the last', () => {
    const section = given('W-X');
    const [first, second] = [1, 2].map(() => {
      spellOnPaper(section);
      on.signReport(section);
      return section.last;
    });
    expect([first.data.previous, second.data.previous]).toEqual([null, first.seq]);
    spellOnPaper(section);
    expect(section.state.episodes.signedSeq).toBe(second.seq);
  });

  test('says that it is late', () => {
    const section = given('W-X');
    spellOnPaper(section);
    section.nowMs += 7 * DAY_MS;
    on.signReport(section);
    expect(section.last.data.late).toBe(true);
  });

  test.each([
    ['telephone', ['alone']],
    ['none', ['paper', 'alone', 'interruption']],
  ])('is due after working without the server, with contact by %s', (contact, kinds) => {
    const section = given('X-Y');
    const log = alone(section, X, contact);
    log.close();
    expect(log.state.episodes.open).toBeNull();
    restore(section, X, Y);
    // After an interruption the section goes on on paper, in the same spell.
    if (contact === 'none') on.change(section, { method: 'normal' });
    expect(section.state.episodes).toMatchObject({ open: null, unreported: [{ kinds }] });
  });

  test('is never forgotten: too many unsigned are joined, under the earliest date', () => {
    const section = given('W-X');
    const begun = [spellOnPaper(section)];
    const [{ dueAt }] = section.state.episodes.unreported;
    while (begun.length < UNREPORTED_KEPT + 3) begun.push(spellOnPaper(section));
    const { unreported } = section.state.episodes;
    expect(unreported).toHaveLength(UNREPORTED_KEPT);
    expect(unreported[0].dueAt).toBe(dueAt);
    const covering = (seq) =>
      unreported.filter((each) => each.seq <= seq && seq < each.resumed.seq);
    expect(begun.map((seq) => covering(seq).length)).toEqual(begun.map(() => 1));
  });

  test('with the most findings, in the widest letters, fits in a message', () => {
    const findings = Array(LIMITS.findings).fill('🚂'.repeat(LIMITS.textCharacters));
    const envelope = { id: 'i'.repeat(64), section: 's'.repeat(64), sentAt: given('W-X').last.at };
    const command = commandSchema.parse({ ...envelope, type: 'report.sign', episode: 1, findings });
    expect(Buffer.byteLength(JSON.stringify(command))).toBeLessThan(LIMITS.messageBytes - 100);
  });
});
