import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { standing } from '../accounts/support.js';
import { fetchEntries, runTrain, tokenFor } from '../support/actor.js';
import { joinAs } from '../support/client.js';
import { startPair } from '../support/cluster.js';
import {
  branched,
  changed,
  doubled,
  reload,
  slower,
  typesAt,
  without,
} from '../support/networks.js';
import { latch, startNode } from '../support/node.js';
import { CONTROL, drillNetwork, G1, W, X, Y } from '../support/section.js';

const NONE = { added: [], changed: [], removed: [] };

const shortened = () => changed(({ sections }) => sections.shift());

/** One node is asked to reload, and the staff are on the other. */
const SETTINGS = {
  'one server': async () => startNode().then((node) => ({ a: node, b: node })),
  'a cluster': startPair,
};

describe.each(Object.keys(SETTINGS))('on %s', (setting) => {
  const start = SETTINGS[setting];

  test('a change is entered once, beside an open train, and no socket is dropped', async () => {
    const { a, b } = await start();
    const [w, x] = await b.onDuty('W-X', W, X);
    await runTrain(w, x, '57601', 'departed');
    expect(await reload(a, slower())).toEqual({
      digest: expect.stringMatching(/^[0-9a-f]{12}$/),
      isNew: true,
      sections: { ...NONE, changed: ['W-X'] },
      staff: NONE,
      warnings: [],
    });
    const entry = await w.sees('entry', ({ type }) => type === 'network.changed');
    expect(entry).toMatchObject({ by: { post: 'system' }, layout: { runningMinutes: 12 } });
    await x.ok('train.arrive', { train: '57601' });
    expect(await reload(b, slower())).toMatchObject({ isNew: false, sections: NONE });
    expect((await typesAt(a)).slice(5)).toEqual([
      'train.depart',
      'network.changed',
      'train.arrive',
    ]);
    expect([...w.of('disconnect'), ...x.of('disconnect')]).toEqual([]);
  });

  test('a new section and its staff work at once, and its neighbour is told', async () => {
    const { a, b } = await start();
    const { client } = await joinAs(b.url, X);
    const told = new Promise((resolve) => client.on('sections', resolve));
    expect(await reload(a, branched())).toMatchObject({
      sections: { ...NONE, added: ['X-V'] },
      staff: { ...NONE, added: ['sm-v'] },
    });
    expect(await told).toEqual(['X-V', 'W-X', 'X-Y']);
    expect(client.identity.sections).toContain('X-V');
    const [v, x] = [b.actor('sm:V', 'X-V', { sub: 'sm-v' }), a.actor(X, 'X-V')];
    for (const sm of [v, x]) await sm.join().then(() => sm.ok('duty.take'));
    const { seq } = await runTrain(v, x, '57601');
    await v.reaches(seq);
  });

  test('a section that is removed is shut, and goes on from its last entry if it comes back', async () => {
    const { a, b } = await start();
    const [x] = await b.onDuty('W-X', X);
    const network = shortened();
    expect((await reload(a, network)).sections).toEqual({ ...NONE, removed: ['W-X'] });
    await x.sees('disconnect');
    expect((await b.actor(X).join()).code).toBe('FORBIDDEN');
    expect((await b.actor(X).send('duty.leave')).code).toBe('FORBIDDEN');
    await reload(b, doubled());
    expect(await typesAt(a)).toEqual(['duty.take', 'network.changed']);
    expect((await a.actor(X).join()).state.layout.lines).toBe('double');
  });

  test('an empty register takes its new layout with no entry', async () => {
    const { a, b } = await start();
    const { section } = await joinAs(b.url, W);
    await reload(a, doubled());
    await section.until(({ state }) => state.layout.lines === 'double');
    expect(await typesAt(b)).toEqual([]);
  });

  test('a person who is removed loses every socket, and a duty left behind is named', async () => {
    const { a, b } = await start();
    const [w] = await b.onDuty('W-X', W);
    const [idle, x] = [await a.joined(W), await b.joined(X)];
    expect(await reload(a, without('sm-w'))).toMatchObject({
      staff: { ...NONE, removed: ['sm-w'] },
      warnings: [expect.stringContaining('sm-w is still on duty as sm:W in section W-X')],
    });
    await Promise.all([w.sees('disconnect'), idle.sees('disconnect')]);
    await b.actor(W).sees('connect_error');
    expect((await fetchEntries(b.url, W)).status).toBe(401);
    await b.actor(CONTROL).ok('duty.leave', { post: W, reason: 'Transferred' });
    await x.reaches(2);
  });

  test('an id that is listed again is warned of, and its old tokens stay dead', async () => {
    const { a, b } = await start();
    const token = tokenFor(W);
    await reload(a, without('sm-w'));
    expect((await reload(b, drillNetwork())).warnings).toEqual([
      expect.stringContaining('any old password still works: sm-w.'),
    ]);
    for (const node of [a, b]) await expect.poll(() => standing(node, token)).toBe('token-revoked');
  });

  test('a file with no staff is refused', async () => {
    const { a, b } = await start();
    await expect(reload(a, { ...drillNetwork(), staff: [] })).rejects.toThrow('lists no staff');
    expect(await standing(b, tokenFor(W))).toBe('good');
  });

  test('a section that moves to another board is no longer sent to the old one', async () => {
    const { a, b } = await start();
    const [w] = await b.onDuty('W-X', W);
    const control = await b.joined(CONTROL);
    await reload(
      a,
      changed(({ sections }) => (sections[0].board = 'BRANCH')),
    );
    await w.ok('duty.leave');
    await control.sees('disconnect');
    expect(control.entries.map(({ type }) => type)).not.toContain('duty.leave');
    expect((await b.actor(CONTROL).join()).code).toBe('FORBIDDEN');
  });

  test('a file that would strand a train, a hold or a working changes nothing at all', async () => {
    const { a, b } = await start();
    const [w, x] = await b.onDuty('W-X', W, X);
    await runTrain(w, x, '57601', 'departed');
    const [from, gateman] = await b.onDuty('X-Y', X, G1, Y);
    await gateman.accept(
      await from.ok('gate.advise', { gate: 'G1', train: '17405', direction: 'up' }),
    );
    const [y, z] = await b.onDuty('Y-Z', Y, 'sm:Z');
    await b
      .actor(CONTROL, 'Y-Z')
      .ok('working.sanction', { method: 'signal-failure', decidedBy: 'DOM' });
    await z.accept(await y.ok('working.propose', { method: 'signal-failure', cause: 'Cable cut' }));

    const network = changed((each) => {
      each.sections[0].lines = 'double';
      each.sections[1].gates.shift();
      each.sections[2].system = 'absolute';
      each.staff = each.staff.filter(({ id }) => !['gate-1', 'sm-y'].includes(id));
    });
    const refusal = await reload(a, network).catch((error) => error);
    expect(refusal.name).toBe('OperatorError');
    expect(refusal.message.split('\n').slice(1).sort()).toEqual([
      '  section W-X: open train 57601',
      '  section X-Y: a hold or a message at gate:G1',
      '  section Y-Z: an abnormal working',
    ]);
    await x.ok('train.arrive', { train: '57601' });
    await from.ok('line-clear.ask', { train: '17405' });
    expect(await reload(b, drillNetwork())).toMatchObject({ isNew: false });
    expect(await a.metric('lineclear_network_reloads_total{outcome="refused"}')).toBe(1);
  });

  test('so does one whose train was asked for while the file was being checked', async () => {
    const { a, b } = await start();
    const [w] = await b.onDuty('W-X', W, X);
    const [checked, asked] = [latch(), latch()];
    a.faults.read = async (journal, register, ...range) => {
      if (register !== 'section:W-X') return journal.read(register, ...range);
      delete a.faults.read;
      const entries = await journal.read(register, ...range);
      checked.open();
      await asked.opened;
      return entries;
    };
    const reloading = reload(a, doubled());
    await checked.opened;
    await w.ok('line-clear.ask', { train: '57601' });
    asked.open();
    await expect(reloading).rejects.toThrow('section W-X: open train 57601');
    expect(await typesAt(b)).not.toContain('network.changed');
  });

  test('sections that become a stretch get its register', async () => {
    const { a, b } = await start();
    const equipped = parse(readFileSync('drills/equipped-network.yaml', 'utf8'));
    const apart = structuredClone(equipped);
    for (const station of apart.stations) delete station.crossover;
    await reload(a, apart);
    const { sections } = await reload(b, equipped);
    expect(sections.added).toHaveLength(1);
    const [stretch] = sections.added;
    const sub = equipped.staff.find(({ posts }) => posts[0].startsWith('controller:'));
    for (const section of sections.changed) {
      const { state } = await a.actor(sub.posts[0], section, { sub: sub.id }).join();
      expect(state.layout.stretch.id).toBe(stretch);
    }
    expect(sections.changed.length).toBeGreaterThan(1);
  });
});
