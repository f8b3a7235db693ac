import { expect, test } from 'vitest';
import { isAtRest } from '../../cli/demo/guided.js';
import { PACES } from '../../cli/demo/pace.js';
import { offlineStaff } from '../../cli/demo/past.js';
import { Railway } from '../../cli/demo/railway.js';
import { awaitsRestoration, otherEnd, reckon } from '../../protocol/index.js';
import { Chance } from '../property/chance.js';
import { TEXTS } from '../property/moves.js';
import { alone, lastPnsIn, lastTrainsOf } from '../support/log.js';
import { offlineDivision } from '../support/offline-demo.js';
import { given, W, X, Y, Z } from '../support/section.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 6);

/** One section of the drills' network, worked by colleagues at every post but the people's. */
function staffedBut(id, ...people) {
  const register = given(id);
  const railway = new Railway(register.directory.layouts, PACES.live);
  const ground = Object.assign(railway.ground(id), { state: register.state });
  for (const post of people) ground.people.add(post);
  // The other sections have no staff, so what is brought to them stays waiting.
  const step = offlineStaff(register.directory, railway, [ground]);
  const enter = register.enter.bind(register);
  register.enter = (entry) => {
    enter(entry);
    railway.observe(entry);
    ground.state = register.state;
  };
  /** Gives what the colleagues enter meanwhile. */
  function work(steps, isDone = () => false) {
    const made = [];
    for (let left = steps; left > 0 && !isDone(register.state); left--) {
      made.push(...step((register.nowMs += PACES.live.thinkMs)));
      register.state = ground.state;
    }
    expect(made.filter(({ type }) => type === 'refused')).toEqual([]);
    return made;
  }
  return { register, railway, ground, work };
}

const isProposed = ({ messages }) => messages.some(({ type }) => type === 'restoration.propose');
const isRestored = (state) => !awaitsRestoration(state);
const told = (entries) =>
  entries.map(({ type, by, data }) =>
    [by.post, type, data.train, data.event].filter(Boolean).join(' '),
  );

function send(log, train) {
  log.own('interruption.authorise', { train });
  log.own('train.depart', { train });
}

function receive(log, train) {
  log.own('interruption.sight', { train });
  log.own('train.arrive', { train });
}

test('a colleague waits for the log to close, enters his own end from paper, and sends T/I 602', () => {
  const { register, railway, ground, work } = staffedBut('X-Y', X);
  Object.assign(ground.waiting, { up: ['17001'], down: ['17002'] });
  const log = alone(register, X, 'none');
  send(log, '17001');
  receive(log.wait(5), '17002');
  send(log.wait(30), '99999');
  log.upload();
  expect(work(100)).toEqual([]);

  log.close();
  const made = work(100, isProposed);
  expect(told(made)).toEqual([
    'sm:Y offline.enter 17002 left',
    'sm:Y offline.enter 17001 arrived',
    'sm:Y offline.enter 99999 arrived',
    'sm:Y restoration.propose',
  ]);
  expect(made.at(-1).data).toMatchObject({
    lastSent: { train: '17002' },
    lastArrived: { train: '99999' },
  });
  for (const { left, ended } of reckon(register.state).trains)
    expect(left.at < ended.at).toBe(true);

  register.ok(X, 'message.accept', lastTrainsOf(register, X));
  expect(ground.waiting).toEqual({ up: [], down: [] });
  expect(railway.ground('Y-Z').waiting.up).toEqual(['17001']);
  expect(railway.ground('W-X').waiting.down).toEqual(['17002']);
  // The interruption left the section on paper Line Clear.
  expect(told(work(30))).toEqual(['sm:Y working.propose']);
  register.ok(X, 'message.accept');
  railway.supply(ground, 'down');
  expect(told(work(20))).toContainEqual(expect.stringContaining('sm:Y line-clear.ask'));
});

test('a colleague accepts the T/I 602 of a person who made up his words on the telephone', () => {
  const { register, work } = staffedBut('W-X', W);
  const log = alone(register, W);
  log.own('line-clear.ask', { train: '12727', lastPns: lastPnsIn(log) });
  log.ok(X, 'line-clear.grant', { train: '12727', pn: 41 });
  log.own('line-clear.confirm', { train: '12727' });
  log.own('train.depart', { train: '12727' });
  log.ok(X, 'train.arrive', { train: '12727', pn: 42 });
  log.wait(5).close();
  expect(told(work(3))).toEqual(['sm:X offline.enter 12727 arrived']);
  register.ok(W, 'restoration.propose', { lastSent: '12727' });
  expect(told(work(1))).toEqual(['sm:X message.accept']);
  expect(isAtRest(register.state)).toBe(true);
});

test('the colleague who takes over reports a log that was left open, or never came, as lost', () => {
  for (const isUploaded of [true, false]) {
    const { register, ground, work } = staffedBut('X-Y', X);
    const log = alone(register, X, 'none');
    send(log, '17001');
    if (isUploaded) log.upload();
    else ground.unheardFrom.add(X);
    ground.people.clear();
    expect(told(work(100))).toEqual([
      'sm:X offline.lost',
      ...(isUploaded ? ['sm:Y offline.enter 17001 arrived'] : []),
      'sm:X restoration.propose',
      'sm:Y message.accept',
    ]);
    expect(isAtRest(register.state)).toBe(true);
  }
});

test('colleagues put right two logs that have the trains in different orders', () => {
  const { register, ground, work } = staffedBut('X-Y', X, Y);
  const [x, y] = [alone(register, X, 'none'), alone(register, Y, 'none')];
  send(x, '17001');
  send(x.wait(30), '17003');
  receive(y.wait(40), '17003');
  receive(y, '17001');
  x.close();
  y.close();
  ground.people.clear();
  const made = work(100, isRestored);
  expect(told(made).slice(0, 2)).toEqual([
    'sm:Y offline.strike 17001 arrived',
    'sm:Y offline.enter 17001 arrived',
  ]);
  expect(register.state.lastArrival.train).toBe('17003');
});

test('a train that was sent on without the server does not stand again at the station that it left', () => {
  const { register, railway, ground, work } = staffedBut('X-Y', Y);
  ground.waiting.up = ['17001'];
  railway.ground('Y-Z').goneAhead.add('17001');
  const log = alone(register, Y, 'none');
  receive(log, '17001');
  log.close();
  ground.people.clear();
  work(100, isRestored);
  expect([ground.waiting.up, railway.ground('Y-Z').waiting.up]).toEqual([[], []]);
});

/** Whatever the log offers, from the keeper or in the other end's name. Much of it is refused. */
function meddle(log, chance, numbers) {
  const post = chance.odds(0.7) ? log.post : otherEnd(log.state.layout, log.post);
  const offered = log
    .actions(post)
    .filter(({ type, possible }) => possible && !/^(alone\.end|form\.)/.test(type));
  const due = offered.filter((action) => action.due);
  const moving = offered.filter(({ type }) => /^(line-clear\.ask|interruption\.[acs])/.test(type));
  const [pool] = [chance.odds(0.6) && due, chance.odds(0.7) && moving, offered].filter(
    (each) => each.length > 0,
  );
  if (!pool) return;
  const { command, needs } = chance.pick(pool);
  const { from, to } = log.state.layout;
  const known = {
    ...TEXTS,
    name: 'Relief SM',
    train: chance.pick(numbers),
    km: (from.km + to.km) / 2,
    asks: 1,
    pn: 44,
    trains: log.state.trains.map(({ train }) => train),
    lastPns: post === log.post && needs.includes('lastPns') ? lastPnsIn(log) : [],
  };
  const written = needs.filter((field) => field in known).map((field) => [field, known[field]]);
  log.wait(chance.pick([0, 1, 31]));
  log.send(post, command.type, { ...command, ...Object.fromEntries(written) });
}

test.each([
  ['W-X', W, X],
  ['X-Y', X, Y],
  ['Y-Z', Y, Z],
])('whatever people did alone in %s, colleagues restore it and trains run', (id, ...masters) => {
  let fromPaper = 0;
  for (let seed = 0; seed < RUNS; seed++) {
    const chance = new Chance(seed);
    const people = chance.odds(0.4) ? masters : [chance.pick(masters)];
    const { register, railway, ground, work } = staffedBut(id);
    register.strict = false;
    for (const direction of ['up', 'down']) railway.supply(ground, direction);
    const numbers = [...ground.waiting.up, ...ground.waiting.down, '101', '102'];
    work(chance.pick([0, 2, 4, 8, 40]));
    for (const post of people) ground.people.add(post);
    const logs = people.map((post) => alone(register, post, chance.pick(['telephone', 'none'])));
    work(10);
    for (const log of logs) {
      log.strict = false;
      for (let move = 0; move < 30; move++) meddle(log, chance, numbers);
      if (chance.odds(0.7)) log.close();
      else log.upload(chance.pick([1, 10, 30]));
      work(30);
    }
    ground.people.clear();
    const made = work(200, isRestored);
    expect(register.state.offline.unsettled, `seed ${seed}`).toBeNull();
    fromPaper += made.filter(({ type }) => type === 'offline.enter').length;

    for (const direction of ['up', 'down']) railway.supply(ground, direction);
    work(600);
    expect(isAtRest(register.state), `seed ${seed}`).toBe(true);
    expect(ground.waiting, `seed ${seed}`).toEqual({ up: [], down: [] });
  }
  expect(fromPaper).toBeGreaterThan(RUNS / 4);
});

test.each(['KZJ-GNP', 'BG-BN', 'GT-CHZ', 'BRA-BG'])(
  'a log that is lost in the middle of any trouble in %s leaves nothing undone',
  async (id) => {
    const master = `sm:${id.split('-')[0]}`;
    for (const kind of offlineDivision(id).kinds()) {
      if (kind === 'silence') continue;
      for (const entries of [6, 14, 30]) {
        const division = offlineDivision(id, { mendsUnasked: true });
        await division.set(kind, true);
        division.workUntil(
          () => division.entries.length >= entries || division.statusOf(kind) === 'none',
        );
        division.enter(master, { type: 'offline.lost', reason: 'The disk has failed' });
        division.workUntilTold('restoration.propose message.accept');
        division.workToRest();
      }
    }
  },
);
