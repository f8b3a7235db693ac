import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { digestOf } from '../../load-tests/faults/check/chain.js';
import { violationsIn } from '../../load-tests/faults/check/index.js';

const POSTS = ['sm:X', 'sm:Y'];

const run = (train, direction) => ({ train, run: `run-${train}`, line: 'single', direction });
const [UP, DOWN] = [run('1', 'up'), run('2', 'down')];
const ask = (train) => ['line-clear.ask', train];
const grant = (train) => ['line-clear.grant', train];
const arrive = (train) => ['train.arrive', { ...train, complete: true }];
const accept = (type, data, trains) => ['message.accept', { answers: { type, data }, trains }];
const STOP = ['register.diverged', {}];
const SETTLE = accept('danger.clear', { trains: [] }, []);

/** A section in which all goes well: each step is sent, entered, seen by both and answered. */
function section(...steps) {
  const evidence = { journal: [], happenings: [] };
  const add = (...happenings) => evidence.happenings.push(...happenings);
  const made = {
    evidence,
    add,
    find: (is, seq) => evidence.happenings.find((each) => each.is === is && each.seq === seq),
    then(...more) {
      for (const [type, data] of more) {
        const { journal, happenings } = evidence;
        const [seq, id] = [journal.length + 1, `command-${happenings.length}`];
        const post = type === STOP[0] ? 'system' : POSTS[0];
        const prev = journal.at(-1)?.hash ?? '0'.repeat(64);
        const entry = { seq, id, type, by: { post }, data, prev };
        const hash = '0'.repeat(12) + digestOf(entry);
        journal.push({ ...entry, hash });
        add(...POSTS.map((viewer) => ({ is: 'saw', post: viewer, seq, hash })));
        if (post === 'system') continue;
        add({ is: 'sent', post, id, type }, { is: 'answered', id, seq, ok: type !== 'refused' });
      }
      return made;
    },
    rolledBackTo(seq, { told = POSTS } = {}) {
      add({ is: 'rollback', tail: evidence.journal.splice(seq) });
      add(...told.map((post) => ({ is: 'resumed', post, seq })));
      return made;
    },
    without(unwanted) {
      evidence.happenings = evidence.happenings.filter((each) => !unwanted(each));
      return made;
    },
  };
  return made.then(...steps);
}

const ordinary = () => section(ask(UP), ['refused', {}], grant(UP), arrive(UP), grant(DOWN));
const broken = ({ evidence }) => violationsIn('X-Y', evidence).map(({ check }) => check);

test('ordinary working passes, and so does a rollback that is stopped and settled', () => {
  expect(broken(ordinary())).toEqual([]);
  expect(broken(ordinary().rolledBackTo(2).then(STOP, SETTLE, grant(DOWN)))).toEqual([]);
});

test('an altered entry breaks the chain, and so does a missing one', () => {
  const altered = ordinary();
  altered.evidence.journal[0].data = DOWN;
  expect(broken(altered)).toEqual(['chain']);
  const holed = ordinary();
  holed.evidence.journal.splice(1, 1);
  expect(broken(holed)).toContain('chain');
});

test.each([
  ['names another entry', { seq: 1 }],
  ['names no entry', { seq: undefined }],
  ['gives another Private Number', { pn: 42 }],
])('a receipt that %s is a loss', (_, change) => {
  const given = ordinary();
  Object.assign(given.find('answered', 3), change);
  expect(broken(given)).toEqual(['lost']);
});

test('a rule refusal must not be acknowledged as accepted', () => {
  const given = ordinary();
  given.find('answered', 2).ok = true;
  expect(broken(given)).toEqual(['lost']);
});

test('a rollback excuses only the entries that it took', () => {
  const given = ordinary();
  given.evidence.journal.pop();
  expect(broken(given.rolledBackTo(2).then(STOP))).toEqual(['lost', 'order']);
});

test('an entry that nobody sent is found', () => {
  const given = ordinary().without(({ is, type }) => is === 'sent' && type === 'train.arrive');
  expect(broken(given)).toEqual(['invented']);
});

test.each([
  ['skips an entry', 3],
  ['lacks the last entry', 5],
])('a post that %s is out of order', (_, missed) => {
  const given = ordinary().without(({ post, seq }) => post === 'sm:Y' && seq === missed);
  expect(broken(given)).toEqual(['order']);
});

test('a post that sees an entry twice, or another entry, is out of order', () => {
  const twice = ordinary();
  twice.add(twice.find('saw', 5));
  expect(broken(twice)).toEqual(['order']);
  const other = ordinary();
  other.find('saw', 5).hash = 'f'.repeat(64);
  expect(broken(other)).toEqual(['order']);
});

test('a post must be told of a loss when, and only when, it saw what was lost', () => {
  expect(
    broken(
      ordinary()
        .rolledBackTo(2, { told: ['sm:X'] })
        .then(STOP),
    ),
  ).toEqual(['order']);
  const needless = ordinary();
  needless.add({ is: 'resumed', post: 'sm:Y', seq: 5 });
  expect(broken(needless)).toEqual(['order']);
});

test('a command with no answer, or only UNAVAILABLE, is unsettled', () => {
  const silent = ordinary().without(({ is, seq }) => is === 'answered' && seq === 3);
  expect(broken(silent)).toEqual(['unsettled']);
  const unknown = ordinary();
  Object.assign(unknown.find('answered', 3), { ok: false, seq: undefined, code: 'UNAVAILABLE' });
  expect(broken(unknown)).toEqual(['unsettled']);
});

test.each([
  ['as EXPIRED, though entered', 3, { code: 'EXPIRED', seq: undefined }],
  ['as EXPIRED, though entered as a refusal', 2, { code: 'EXPIRED', seq: undefined }],
  ['by a rule, though accepted', 3, { code: 'LINE_OCCUPIED' }],
])('a command refused %s, is found', (_, seq, refusal) => {
  const given = ordinary();
  Object.assign(given.find('answered', seq), { ok: false, ...refusal });
  expect(broken(given)).toEqual(['refused-yet-committed']);
});

test.each([
  ['a Line Clear against a Line Clear', [grant(UP), grant(DOWN)], ['opposed']],
  [
    'an authority against a train',
    [
      ['train.depart', UP],
      ['authority.issue', DOWN],
    ],
    ['opposed'],
  ],
  ['after an incomplete arrival', [grant(UP), ['train.arrive', UP], grant(DOWN)], ['opposed']],
  ['after a cancellation', [grant(UP), accept('line-clear.cancel', UP), grant(DOWN)], []],
  ['on another line', [grant(UP), grant({ ...DOWN, line: 'down' })], []],
  ['an irregular departure', [grant(UP), ['train.depart', { ...DOWN, irregular: 'Lost' }]], []],
])('opposing trains: %s', (_, steps, expected) => {
  expect(broken(section(...steps))).toEqual(expected);
});

test('opposing authorities are found among erased entries too', () => {
  const given = section(grant(UP), grant(DOWN)).rolledBackTo(1).then(STOP);
  expect(broken(given)).toEqual(['opposed']);
});

test('each loss that anyone saw needs a stop of its own, and one that nobody saw needs none', () => {
  expect(broken(ordinary().rolledBackTo(2).then(ask(DOWN)))).toEqual(['unstopped']);
  const twice = ordinary().rolledBackTo(2).then(STOP, SETTLE, ask(DOWN)).rolledBackTo(4);
  expect(broken(twice)).toEqual(['unstopped']);
  const unseen = ordinary().without(({ seq }) => seq === 5);
  const { id } = unseen.evidence.journal[4];
  unseen.add({ is: 'answered', id, ok: false, code: 'EXPIRED' });
  expect(broken(unseen.rolledBackTo(4, { told: [] }))).toEqual([]);
});

test('a stop holds until both SMs have stated the trains', () => {
  const unstated = accept('danger.clear', { trains: [] }, null);
  const given = ordinary().rolledBackTo(2).then(STOP, unstated, grant(DOWN));
  expect(broken(given)).toEqual(['unstopped']);
});

test('a stop with no rollback is a false alarm', () => {
  expect(broken(ordinary().then(STOP))).toEqual(['false-alarm']);
});

test('the checker imports nothing of the product, directly or not', () => {
  const folder = 'load-tests/faults/check';
  const reached = new Set(readdirSync(folder).map((name) => join(folder, name)));
  for (const file of reached) {
    if (!file.endsWith('.ts')) continue;
    for (const { fileName } of ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles) {
      const isLocal = fileName.startsWith('.');
      reached.add(isLocal ? join(dirname(file), fileName.replace(/js$/, 'ts')) : fileName);
    }
  }
  const isOwn = (name) => /^(load-tests\/(faults\/check|rig)\/|node:)/.test(name);
  expect([...reached].filter((name) => !isOwn(name))).toEqual(['redis']);
});
