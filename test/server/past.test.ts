/** Searches and old states in a register that is too long for one request. */
import { expect, onTestFinished, test } from 'vitest';
import { connect } from '../../client-sdk/index.js';
import { Finder } from '../../consoles/inspector/finder.js';
import { Reel } from '../../consoles/inspector/reel.js';
import { stateFor } from '../../protocol/index.js';
import { PAST_LIMITS } from '../../server/rooms/past.js';
import { bring } from '../rules/scenarios.js';
import { fetchEntries, runTrain, tokenFor } from '../support/actor.js';
import { alone } from '../support/log.js';
import { latch } from '../support/node.js';
import { INSPECTOR, Section, W, X } from '../support/section.js';
import { startWith } from '../support/seeded.js';

const START_MS = Date.parse('2024-01-01T00:00:00Z');
const HOUR_MS = 3_600_000;
const hour = (hours) => new Date(START_MS + hours * HOUR_MS).toISOString();

/** A train an hour, and the state after each entry. */
function worked(id, trains) {
  const section = Object.assign(new Section(id), { strict: false, nowMs: START_MS });
  const states = [section.state];
  const enter = section.enter.bind(section);
  section.enter = (entry) => {
    enter(entry);
    states.push(section.state);
  };
  section.staffed();
  for (let index = 0; index < trains; index++) {
    section.nowMs = Math.max(section.nowMs, Date.parse(hour(index)));
    bring(section, String(10_001 + index), 'arrived');
  }
  return { section, states };
}

const long = worked('W-X', 900);

async function inspecting(node, id = 'W-X') {
  const client = await connect({ url: node.url, token: tokenFor(INSPECTOR) });
  onTestFinished(() => client.close());
  return client.join(id);
}

function countReads(node) {
  const read = { entries: 0 };
  node.faults.read = async (journal, ...args) => {
    const texts = await journal.read(...args);
    read.entries += texts.length;
    return texts;
  };
  return read;
}

test('a date is found without reading the register, and no request reads more than a page', async () => {
  const node = await startWith([long.section]);
  const read = countReads(node);
  const query = `?since=${hour(400)}&until=${hour(402)}&types=train.arrive&order=newest`;
  const { entries, next } = await fetchEntries(node.url, INSPECTOR, query);
  expect([entries.map(({ data }) => data.train), next]).toEqual([['10402', '10401'], undefined]);
  expect(read.entries).toBeLessThan(50);

  read.entries = 0;
  const none = await fetchEntries(node.url, INSPECTOR, '?train=NONE&limit=99999');
  expect([none.entries, none.next, read.entries]).toEqual([[], 1000, 1000]);
});

test('an old state takes as many requests as it needs, and the next starts from where they got to', async () => {
  const node = await startWith([long.section]);
  const section = await inspecting(node);
  const seq = PAST_LIMITS.entriesPerRequest + 104;
  const progress = [];
  const state = await section.stateAt(seq, { onProgress: (reached) => progress.push(reached) });
  expect(state).toEqual(stateFor(long.states[seq], INSPECTOR));
  expect(progress).toEqual([PAST_LIMITS.entriesPerRequest]);

  const read = countReads(node);
  expect(await section.stateAt(seq + 1)).toEqual(stateFor(long.states[seq + 1], INSPECTOR));
  expect(read.entries).toBeLessThan(110);

  const reel = new Reel(section);
  for (const at of [1, 199, 200, 201, 399, 400, 200, section.head.seq]) {
    const { entry, earlier, scene } = await reel.momentAt(at, {});
    expect(scene.state).toEqual(stateFor(long.states[at], INSPECTOR));
    const seqs = [0, 1, 2, 3, 4].map((back) => at - back).filter((each) => each > 0);
    expect([entry, ...earlier].map((each) => each.seq)).toEqual(seqs);
  }
});

test('trains run while old states are worked out, and those that cannot wait their turn are refused', async () => {
  const node = await startWith([worked('W-X', 3).section]);
  const section = await inspecting(node);
  const [w, x] = [await node.joined(W), await node.joined(X)];
  const disk = latch();
  node.faults.read = async (journal, ...args) => {
    if (args[1] === 0) await disk.opened;
    return journal.read(...args);
  };
  const asked = Array.from({ length: PAST_LIMITS.waiting + 1 }, () =>
    section.stateAt(5).then(
      ({ seq }) => seq,
      ({ refusal }) => refusal.code,
    ),
  );
  expect(await Promise.race(asked)).toBe('UNAVAILABLE');
  expect((await runTrain(w, x, '57601')).ok).toBe(true);
  disk.open();
  expect((await Promise.all(asked)).filter((seq) => seq === 5)).toHaveLength(PAST_LIMITS.waiting);
});

test('an uploaded entry is found by what it keeps, and by the time that it was made', async () => {
  const { section } = worked('W-X', 0);
  const log = alone(section, W);
  log.own('line-clear.ask', { train: '57601' });
  log.wait(180).upload();
  const { url } = await startWith([section]);
  const find = async (query) =>
    (await fetchEntries(url, INSPECTOR, `?${query}`)).entries.map(({ seq, type }) => [seq, type]);
  const asked = 'types=line-clear.ask&train=57601&post=sm:W';
  expect(await find(asked)).toEqual([]);
  for (const when of ['', `until=${hour(1)}`, `since=${hour(2)}`]) {
    expect(await find(`${asked}&offline=true&${when}`)).toEqual([[4, 'offline.entry']]);
  }
  expect(await find(`${asked}&offline=true&since=${hour(1)}&until=${hour(2)}`)).toEqual([]);
});

test('a search of several registers gives their entries newest first, each once, through a failure', async () => {
  const sections = [long.section, worked('X-Y', 40).section];
  const node = await startWith(sections);
  const joined = [await inspecting(node), await inspecting(node, 'X-Y')];
  const finder = new Finder({ sections: joined, query: { types: ['train.arrive'] } });
  const name = ({ section, seq }) => `${section} ${seq}`;
  const all = sections
    .flatMap(({ entries }) => entries.filter(({ type }) => type === 'train.arrive'))
    .sort((one, other) => other.at.localeCompare(one.at))
    .map(name);

  const first = await finder.first(50);
  expect(first.entries.map(name)).toEqual(all.slice(0, 50));
  expect(first.reached).toBe(first.entries.at(-1).at);
  node.faults.read = () => Promise.reject(new Error('The disk failed.'));
  await expect(finder.first(2000)).rejects.toThrow('cannot answer');
  delete node.faults.read;
  const whole = await finder.first(2000);
  expect([whole.entries.map(name), whole.reached]).toEqual([all, undefined]);
});
