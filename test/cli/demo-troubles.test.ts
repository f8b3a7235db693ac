import { expect, test } from 'vitest';
import { isNormal } from '../../protocol/index.js';
import { isAtRest } from '../../cli/demo/guided.js';
import { act, startDemo, takeDuty, trainThrough } from '../support/demo.js';

async function troubled(request) {
  const demo = await startDemo();
  const watched = await demo.inspect(request.section);
  const set = async (active) => {
    const { sections } = await demo.training.trouble({ ...request, active });
    return sections
      .find(({ id }) => id === request.section)
      .troubles.find(({ kind, gate }) => kind === request.kind && gate === request.gate).status;
  };
  expect(await set(true)).toBe('active');
  return { ...watched, set };
}

test.each(['RGP-ZN', 'GT-CHZ'])('an obstruction on %s is worked by TSL, both ways', async (id) => {
  const { section, set } = await troubled({ kind: 'obstruction', section: id, line: 'down' });
  await section.until(({ state }) => state.working.tsl?.line === 'up');
  await trainThrough(section, ({ wrongLine }) => wrongLine);
  await trainThrough(section, ({ wrongLine }) => !wrongLine);
  await set(false);
  await section.until(({ state }) => isNormal(state) && state.blocks.length === 0);
  await trainThrough(section);
});

test('a failed instrument is worked on paper until it is mended', async () => {
  const { section, set } = await troubled({ kind: 'instrument', section: 'RGP-ZN' });
  await section.until(({ state }) => state.working.failure?.method === 'paper');
  const { authority } = await trainThrough(section);
  expect(authority.form).toMatch(/^T\/[CD] 1425$/);
  expect(await set(false)).toBe('mending');
  await section.until(({ state }) => isNormal(state));
});

test('a silent gateman is cut off, agreed unreachable, and reached again', async () => {
  const { section, set } = await troubled({ kind: 'silence', section: 'RGP-ZN', gate: 'LC-21' });
  const gate = () => section.state.gates.find(({ id }) => id === 'LC-21');
  await section.until(({ presence }) => presence.every(({ post }) => post !== 'gate:LC-21'));
  await section.until(({ alerts }) => alerts.some(({ kind }) => kind === 'not-connected'));
  await section.until(() => gate().unreachable);
  const { authority } = await trainThrough(section);
  expect(authority.cautions).toMatchObject([{ kind: 'gate-unreachable', gate: 'LC-21' }]);
  expect(await set(false)).toMatch(/mending|none/);
  await section.until(() => !gate().unreachable);
});

const refusedIn = (entries) => entries.filter(({ type }) => type === 'refused');

/** Causes a trouble, waits for an entry that shows it being worked, and mends it if it lasts. */
async function runToNormal(demo, { kind, id, type, lasts }) {
  const { section, entries } = await demo.inspect(id);
  const request = { kind, section: id };
  await demo.training.trouble({ ...request, active: true });
  await section.until(() => entries.some((entry) => entry.type === type));
  if (lasts) {
    await trainThrough(section);
    await demo.training.trouble({ ...request, active: false });
  }
  await section.until(({ state }) =>
    isAtRest({
      ...state,
      gates: [],
      trains: state.trains.filter((each) => each.mission ?? each.disabled ?? each.backing),
    }),
  );
  expect(refusedIn(entries), `${kind} on ${id}`).toEqual([]);
}

test('colleagues work each trouble back to normal, and none of their entries is refused', async () => {
  const demo = await startDemo();
  const lasting = (kind, type) => ({ kind, type, lasts: true });
  const bySection = {
    'KZJ-GNP': [{ kind: 'following', type: 'ibs.grant' }, lasting('ibs', 'ibs.authorise')],
    'GNP-RGP': [{ kind: 'disabled', type: 'relief.propose' }],
    'RGP-ZN': [{ kind: 'push-back', type: 'train.return' }],
    'ZN-ALER': [{ kind: 'divided', type: 'train.part' }],
    'ALER-WP': [{ kind: 'tower-car', type: 'train.pilot-in' }],
    'WP-BG': [lasting('stuck-signal', 'signal.advise'), { kind: 'overrun', type: 'train.restart' }],
    'GT-CHZ': [
      lasting('approach-signal', 'signal.authorise'),
      lasting('last-stop-signal', 'authority.issue'),
    ],
    'CHZ-MLY': [lasting('signal-failure', 'line-clear.grant')],
    'MLY-SC': [
      lasting('axle-counter', 'axle-counter.failed'),
      { kind: 'block-ticket', type: 'block-ticket.propose' },
    ],
    'BRA-BG': [lasting('disconnection', 'signal.disconnect')],
  };
  await Promise.all(
    Object.entries(bySection).map(async ([id, troubles]) => {
      for (const trouble of troubles) await runToNormal(demo, { ...trouble, id });
    }),
  );
});

test('an obstruction in a stretch is worked by TSL over all of it, both ways', async () => {
  const { client, section, entries, set } = await troubled({
    kind: 'obstruction',
    section: 'BG-BN',
  });
  const on = { entry: (entry) => entries.push(entry) };
  const [far, whole] = await Promise.all(['BN-GT', 'BG-GT'].map((id) => client.join(id, { on })));
  await trainThrough(far, ({ wrongLine }) => wrongLine);
  await trainThrough(section, ({ wrongLine }) => !wrongLine);
  expect(whole.state.working.tsl.line).toBe('down');
  await set(false);
  for (const each of [whole, section, far]) await each.until(({ state }) => isNormal(state));
  await trainThrough(section);
  expect(refusedIn(entries)).toEqual([]);
});

test('a colleague works a stretch on while a person has his station in one of its sections', async () => {
  const demo = await startDemo();
  const token = await demo.training.signIn({ post: 'sm:BG', section: 'BG-BN' });
  const { section } = await demo.join(token, 'BG-BN');
  await takeDuty(section, 'sm:BG');
  await act(section, 'line.block', { km: 90, cause: 'Rail fracture' });
  const [whole] = section.beside;
  await whole.until(({ state }) => state.working.tsl);
});

test('a trouble is offered only where it suits, and is refused elsewhere with the cause', async () => {
  const { training } = await startDemo(1);
  const { sections } = await training.overview();
  const offering = (kind) =>
    sections
      .filter(({ troubles }) => troubles.some((each) => each.kind === kind))
      .map(({ id }) => id);
  expect(sections.map(({ id }) => id)).not.toContain('BG-GT');
  expect(offering('ibs')).toEqual(['KZJ-GNP']);
  expect(offering('signal-failure')).toEqual(['GT-CHZ', 'CHZ-MLY', 'MLY-SC']);

  await training.trouble({ kind: 'obstruction', section: 'BN-GT', active: true });
  for (const post of ['sm:KZJ', 'sm:GNP']) await training.signIn({ post });
  const cases = [
    ['obstruction', 'BG-GT', /is a stretch, so name one of its sections: BG-BN, BN-GT/],
    ['signal-failure', 'WP-BG', /no automatic signals/],
    ['stuck-signal', 'RGP-ZN', /no approach signal/],
    ['last-stop-signal', 'RGP-ZN', /no last stop signal/],
    ['following', 'WP-BG', /no intermediate block signal/],
    ['axle-counter', 'ZN-ALER', /no axle counters/],
    ['block-ticket', 'BRA-BG', /no second line/],
    ['tower-car', 'BG-BN', /a line here is blocked/],
    ['disabled', 'KZJ-GNP', /a person works each station/],
    ['approach-signal', 'KZJ-GNP', /a person works each station/],
  ];
  for (const [kind, section, message] of cases) {
    await expect(training.trouble({ kind, section, active: true })).rejects.toThrow(message);
  }
});
