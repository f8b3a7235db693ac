import { expect, test } from 'vitest';
import { canonicalJson, EMPTY_HEAD, inWords, wordingOf } from '../../protocol/index.js';
import { sha256 } from '../../server/rooms/register.js';
import { fetchEntries } from '../support/actor.js';
import { startNode } from '../support/node.js';
import { range } from '../support/scratch.js';
import { CONTROL, G1, G2, INSPECTOR, X, Y } from '../support/section.js';

/** Each number, with the posts that exchanged it or, if it was refused, offered it. */
const SECRETS = new Map([
  [611, [X, Y]],
  [622, [X, Y]],
  [633, [X, G1]],
  [644, [X, G1]],
  [655, [X, Y]],
  [656, [X]],
  [666, [X, Y]],
  [677, [G2]],
  [688, [X]],
]);

/** Hashes, ids and times hold any digits by chance. */
const withoutNoise = (text) =>
  text.replace(/[0-9a-f-]{36,}|\d{4}-\d\d-\d\dT[\d:.]+Z|"pid":\d+|"hostname":"[^"]*"/g, '');

const numbersIn = (value) => {
  const text = withoutNoise(typeof value === 'string' ? value : JSON.stringify(value));
  return [...SECRETS.keys()].filter((pn) => RegExp(`\\b${pn}\\b|${inWords(pn)}`).test(text));
};

test('a PN reaches its two parties and the inspector, and no one else by any route', async () => {
  const node = await startNode();
  const posts = [X, Y, G1, G2, CONTROL, INSPECTOR];
  const watchers = [await node.joined(CONTROL, 'X-Y'), await node.joined(INSPECTOR, 'X-Y')];
  const actors = [...(await node.onDuty('X-Y', X, Y, G1, G2)), ...watchers];
  const [x, y, g1, g2, control] = actors;
  const everyoneLooks = () => Promise.all(actors.map((actor) => actor.join(EMPTY_HEAD)));
  const train = '12701';

  await y.accept(await x.ok('working.propose', { method: 'paper', cause: 'Failed', pn: 611 }), {
    pn: 622,
  });
  const advice = await x.ok('gate.advise', { gate: 'G1', train, direction: 'up', pn: 633 });
  await everyoneLooks();
  await g1.accept(advice, { pn: 644 });
  await x.ok('line-clear.ask', { train });
  const grant = y.command('line-clear.grant', { train, pn: 655 });
  await y.ask('command', grant);
  await everyoneLooks();

  // A wrong and a right guess get the same answer, and another's id gives no receipt.
  const guesses = [];
  for (const readBack of [123, 124])
    guesses.push(await control.send('line-clear.confirm', { train, readBack }));
  expect(guesses.map(({ code }) => code)).toEqual(['WRONG_POST', 'WRONG_POST']);
  expect((await control.ask('command', grant)).code).toBe('ID_REUSED');
  expect((await g2.send('gate.inform', { gate: 'G2', pn: 677 })).code).toBe('WRONG_POST');
  expect((await x.send('gate.inform', { gate: 'G1', pn: 633 })).code).toBe('PN_REPEAT');
  expect((await x.send('line-clear.confirm', { train, readBack: 656 })).code).toBe('PN_MISMATCH');

  await x.ok('line-clear.confirm', { train, readBack: 655 });
  expect((await x.ok('authority.issue', { train })).authority.lineClearPn).toBe(655);
  await x.ok('train.depart', { train });
  await y.ok('train.arrive', { train, pn: 666 });
  await g1.accept(await x.ok('gate.advise', { gate: 'G1', train: '12703', direction: 'up' }));
  expect((await x.send('line-clear.ask', { train: '12703', lastPns: [688] })).code).toBe(
    'IDENTITY_MISMATCH',
  );
  const { seq } = await x.ok('line-clear.ask', { train: '12703', lastPns: [655] });
  await everyoneLooks();
  await Promise.all(actors.map((actor) => actor.reaches(seq)));

  for (const [i, post] of posts.entries()) {
    const own = [...SECRETS].filter(([, parties]) => post === INSPECTOR || parties.includes(post));
    const page = await fetchEntries(node.url, post, '', 'X-Y');
    expect(numbersIn(actors[i].heard), post).toEqual(own.map(([pn]) => pn));
    expect(numbersIn(page), post).toEqual(own.map(([pn]) => pn));
  }
  expect(node.logs.length).toBeGreaterThan(seq);
  expect(numbersIn(node.logs.join(''))).toEqual([]);
  expect(numbersIn((await node.metrics()).replace(/ \S+$/gm, ''))).toEqual([]);
});

test('the addressee gets the number in figures and words, and a third party cannot guess it from the hash', async () => {
  const node = await startNode();
  const control = await node.joined(CONTROL, 'X-Y');
  const [x, g1] = await node.onDuty('X-Y', X, G1);
  const { seq } = await x.ok('gate.inform', { gate: 'G1', pn: 47 });
  const [whole, seen] = await Promise.all([g1.reaches(seq), control.reaches(seq)]);
  expect(wordingOf(whole)).toMatch(/^Message 1 to the gateman of G1\. .* 47 \(forty-seven\)\.$/);

  const guess = (pn, salt) =>
    sha256(canonicalJson({ pn, salt, text: `Private Number ${pn} (${inWords(pn)}).` }));
  expect(guess(47, whole.sealed.salt)).toBe(seen.commitment);
  expect(range(10, 999).map((pn) => guess(pn))).not.toContain(seen.commitment);
  expect(JSON.stringify(control.heard)).not.toContain(whole.sealed.salt);
});
