import { describe, expect, test } from 'vitest';
import { isRefusal } from '../../protocol/index.js';
import { codeOf, messageIn } from '../../protocol/procedures/interruption/code.js';
import { alone, carry, Log, runWithout } from '../support/log.js';
import { drillNetwork, given, W, X, Y, Z } from '../support/section.js';
import { onSingleLine } from './alone-scenarios.js';
import { bring, DOWN, outcome, UP, wrongLineWorking } from './scenarios.js';

const under = (rulebook, change = () => undefined) => {
  const network = { ...drillNetwork(), rulebook };
  change(network);
  return network;
};

const cutOff = (register, ...posts) => posts.map((post) => alone(register, post, 'none'));
const formsOf = ({ authority }) => [
  authority.form,
  ...(authority.papers ?? []).map(({ form }) => form),
];
const VEHICLE = { train: 'LE', asks: 2 };

describe('Appendix E, Part I(II): a double line', () => {
  test.each([
    ['scr-2024', 'X-Y', X, ['T/C 602'], 25, 10, 30],
    ['appendix-e', 'X-Y', X, ['T/C 602'], 25, 10, 30],
    ['scr-2024', 'Y-Z', Y, ['T/B 912'], 15, 10, 25],
    ['sr-2024', 'Y-Z', Y, ['T/B 912'], 15, 10, 25],
    ['appendix-e', 'Y-Z', Y, ['Annexure A', 'Annexure B', 'T/409'], 25, 8, 15],
  ])(
    'under %s, %s has its forms, speeds and interval',
    (rulebook, id, post, forms, speedKmph, poorViewKmph, minutes) => {
      const [log] = cutOff(given(id, under(rulebook)), post);
      expect(outcome(log.try('train.depart', { train: '1' }))).toBe('NO_AUTHORITY');
      const receipt = log.own('interruption.authorise', { train: '1' });
      expect(formsOf(receipt)).toEqual(forms);
      expect(receipt.authority).toMatchObject({ speedKmph, lineClearTicket: false, line: 'up' });
      expect(receipt.authority.cautions[0]).toMatchObject({ kind: 'interruption', poorViewKmph });
      log.wait(60).own('train.depart', { train: '1' });
      const early = log.wait(minutes - 0.5).try('interruption.authorise', { train: '3' });
      expect(early).toMatchObject({ code: 'TOO_SOON', params: { minutes: 1 } });
      log.wait(0.5).own('interruption.authorise', { train: '3' });
    },
  );

  test('in the automatic system the signals must have failed too', () => {
    const log = new Log(given('Y-Z'), Z);
    const checks = ['no-unrecorded-train', 'nothing-answers'];
    expect(log.try('alone.begin', { contact: 'none', checks }).missing).toEqual(['signals-failed']);
  });

  test('(5): neither the device’s clock nor an earlier time of departure shortens the interval', () => {
    const [x] = cutOff(given('X-Y'), X);
    x.own('interruption.authorise', { train: '1' });
    x.own('train.depart', { train: '1', occurredAt: '2025-12-31T00:00:00Z' });
    x.wait(45).aheadMs = 45 * 60_000;
    expect(outcome(x.try('interruption.authorise', { train: '3' }))).toBe('TOO_SOON');
  });

  test('(5): it runs from a train that left before the interruption, too', () => {
    const register = given('X-Y');
    bring(register, UP, 'departed');
    const x = new Log(register, X).wait(20).begin('none');
    expect(x.try('interruption.authorise', { train: '3' }).params).toMatchObject({
      train: UP,
      minutes: 10,
    });
  });

  test('a Line Clear from before is not used, and nothing that needs the other end is possible', () => {
    const register = given('X-Y');
    bring(register, UP, 'authorised');
    const [x] = cutOff(register, X);
    expect(outcome(x.try('train.depart', { train: UP }))).toBe('NO_LINE_CLEAR');
    const taken = { train: UP, reason: 'No communication' };
    expect(x.try('interruption.withdraw', { ...taken, checks: [] }).missing).toEqual([
      'authority-withdrawn',
    ]);
    x.own('interruption.withdraw', taken);
    expect(x.try('line-clear.ask', { train: UP }).reason).toBe('no-communication');
    expect(x.send(Y, 'line-clear.ask', { train: DOWN }).reason).toBe('no-communication');
    x.own('danger.raise', { reason: 'Fire' });
    expect(outcome(x.try('interruption.authorise', { train: UP }))).toBe('DANGER');
  });
});

describe('Appendix E, Part III(I): a single line', () => {
  test('a vehicle, its return, a follower and the last train each have their forms', () => {
    const [w, x] = onSingleLine().logs.map(({ entries }) =>
      entries.filter(({ type }) => /authorise|carry/.test(type)).map(({ data }) => formsOf(data)),
    );
    expect(w).toEqual([['T/B 602', 'T/E 602'], ['T/G 602'], ['T/G 602', 'T/F 602']]);
    expect(x).toEqual([
      ['T/B 602', 'T/E 602'],
      ['T/H 602', 'T/F 602', 'T/E 602'],
      ['T/H 602', 'T/F 602'],
    ]);
  });

  test('(4), (9): only an empty vehicle goes first, and nothing follows it however long it takes', () => {
    const [w] = cutOff(given('W-X'), W);
    expect(w.try('interruption.authorise', { train: UP }).reason).toBe('message-must-go');
    expect(w.try('interruption.carry', { ...VEHICLE, checks: [] }).missing).toContain(
      'no-passengers',
    );
    w.own('interruption.carry', VEHICLE);
    w.own('train.depart', { train: 'LE' });
    expect(w.wait(600).try('interruption.carry', { train: 'LE2', asks: 1 }).reason).toBe(
      'vehicle-not-back',
    );
  });

  test('no vehicle goes against a Line Clear that this end has given, until the other gives it up', () => {
    const register = given('W-X');
    bring(register, DOWN, 'granted');
    const [w, x] = cutOff(register, W, X);
    expect(outcome(w.try('interruption.carry', VEHICLE))).toBe('LINE_OCCUPIED');
    x.own('interruption.withdraw', { train: DOWN, reason: 'No communication' });
    carry(x, w, VEHICLE);
    expect(w.own('interruption.carry', VEHICLE).authority.form).toBe('T/G 602');
  });

  test('(11): when both send a vehicle, the one that gets through waits for the other to be back', () => {
    const [w, x] = cutOff(given('W-X'), W, X);
    x.own('interruption.carry', { train: 'LE2', asks: 1 });
    x.own('train.depart', { train: 'LE2' });
    carry(w, x, VEHICLE);
    expect(x.try('interruption.carry', VEHICLE).reason).toBe('vehicle-not-back');
    const back = { train: 'LE2', reason: 'It pushed back' };
    expect(x.try('interruption.withdraw', { ...back, checks: [] }).missing).toContain(
      'message-undelivered',
    );
    x.own('interruption.withdraw', back);
    expect(x.own('interruption.carry', VEHICLE).authority.lineClearPn).toBe(w.entries[1].sealed.pn);
  });

  test('(13), (19): an end gives no more than was asked, and then sends nothing until it is answered', () => {
    const [w, x] = cutOff(given('W-X'), W, X);
    carry(w, x, VEHICLE);
    expect(x.try('interruption.carry', { ...VEHICLE, grants: 3 }).reason).toBe('not-asked-for');
    carry(x, w, VEHICLE);
    expect(x.wait(600).try('interruption.carry', VEHICLE).reason).toBe('line-promised');
    runWithout(w, x, 'interruption.authorise', { train: '1', follower: '3' });
    expect(x.try('interruption.carry', VEHICLE).reason).toBe('line-promised');
    const again = w.wait(30).try('interruption.authorise', { train: '3', follower: '5' });
    expect(again.reason).toBe('message-must-go');
  });

  test.each([
    ['scr-2024', 40, 30],
    ['appendix-e', 10, 15],
    ['appendix-e', 40, 40],
  ])(
    '(19): under %s, with %i minutes’ running, trains follow at %i',
    (rulebook, running, intervalMinutes) => {
      const network = under(rulebook, ({ sections }) => (sections[0].runningMinutes = running));
      const [w, x] = cutOff(given('W-X', network), W, X);
      carry(w, x, VEHICLE);
      carry(x, w, VEHICLE);
      runWithout(w, x, 'interruption.authorise', { train: '1', follower: '3' });
      expect(w.try('interruption.carry', { train: '3', asks: 0 })).toMatchObject({
        code: 'TOO_SOON',
        params: { intervalMinutes },
      });
    },
  );

  test('a carrier that does not go gives its Line Clear back, but closing the log does not', () => {
    const [w, x] = cutOff(given('W-X'), W, X);
    carry(w, x, VEHICLE);
    const formOfNext = () => {
      const { authority } = x.own('interruption.carry', VEHICLE);
      x.own('interruption.withdraw', { train: 'LE', reason: 'It will not start' });
      return authority.form;
    };
    expect([formOfNext(), formOfNext()]).toEqual(['T/H 602', 'T/H 602']);
    x.own('alone.end');
    x.begin('none');
    expect(formOfNext()).toBe('T/B 602');
  });

  test('in TSL the vehicle takes the wrong line, and the other end answers over it', () => {
    const [x, y] = cutOff(wrongLineWorking('X-Y'), X, Y);
    const checks = ['points-locked', 'crew-advised', 'no-passengers', 'reception-clear'];
    carry(x, y, { ...VEHICLE, checks });
    expect(y.own('interruption.carry', VEHICLE).authority).toMatchObject({
      form: 'T/H 602',
      line: 'down',
    });
  });

  test('an obstruction that the other end may not know of needs its warning, and the message tells it', () => {
    const [x, y] = cutOff(given('X-Y'), X, Y);
    x.own('line.block', { line: 'up', km: 14, cause: 'Rail fracture' });
    expect(x.try('interruption.carry', { ...VEHICLE, checks: [] }).missing).toContain(
      'other-end-warned',
    );
    carry(x, y, VEHICLE);
    expect(y.try('interruption.authorise', { train: DOWN }).reason).toBe('message-must-go');
    expect(y.try('interruption.carry', VEHICLE).reason).toBe('obstruction-unknown');
    y.own('line.block', { line: 'up', km: 14, cause: 'Rail fracture' });
    expect(y.own('interruption.carry', VEHICLE).authority.obstructions).toMatchObject([{ km: 14 }]);
  });

  test('TSL whose end may have been agreed unheard sends nothing over the wrong line', () => {
    const register = wrongLineWorking('X-Y');
    const [{ km }] = register.state.blocks;
    register.agree(X, 'line.reopen', { line: 'up', km, certifiedBy: 'SSE', reference: '7' });
    const [x, y] = cutOff(register, X, Y);
    expect(x.own('interruption.authorise', { train: UP }).authority.line).toBe('up');
    expect(y.try('interruption.authorise', { train: DOWN }).reason).toBe('message-must-go');
  });
});

describe('LR 15: a carried message', () => {
  function brought() {
    const [w, x] = cutOff(given('W-X'), W, X);
    return { w, x, code: runWithout(w, x, 'interruption.carry', VEHICLE) };
  }

  const { layout } = given('W-X').state;
  const madeAt = '2026-01-01T04:30:00.000Z';
  const message = {
    line: 'single',
    direction: 'up',
    opens: false,
    grants: 7,
    asks: 3,
    madeAt,
    pn: 999,
    answers: 10,
  };
  const expected = { train: 'BOXN/E', direction: 'up', nowMs: Date.parse(madeAt) + 3_600_000 };
  const code = codeOf(layout, 'BOXN/E', message);

  test('reads back from its code, typed in either case and with the usual look-alikes', () => {
    expect(code).toMatch(/^(\w{4}-){3}\w{4}$/);
    const loose = code.toLowerCase().replaceAll('-', ' ').replaceAll('0', 'o').replaceAll('1', 'l');
    for (const typed of [code, loose]) expect(messageIn(typed, layout, expected)).toEqual(message);
  });

  test('is refused for any one wrong character, any two neighbours swapped, or one left out', () => {
    const plain = [...code.replaceAll('-', '')];
    const slips = plain.flatMap((_, i) => [
      ...[...'0123456789ABCDEFGHJKMNPQRSTVWXYZ'].map((other) => plain.with(i, other)),
      plain.toSpliced(i, 2, ...plain.slice(i, i + 2).reverse()),
      plain.toSpliced(i, 1),
    ]);
    const read = slips
      .filter((slip) => slip.join('') !== plain.join(''))
      .map((slip) => messageIn(slip.join(''), layout, expected));
    expect(read.length).toBeGreaterThan(16 * 31);
    expect(read.filter((each) => !isRefusal(each) || each.reason !== 'code-mistyped')).toEqual([]);
  });

  test('is refused in another section, at its own end, and from another train', () => {
    const reasonIn = (place, change) => messageIn(code, place, { ...expected, ...change }).reason;
    expect(reasonIn({ ...layout, id: 'X-W' }, {})).toBe('code-of-other-section');
    expect(reasonIn(layout, { direction: 'down' })).toBe('code-of-other-section');
    expect(reasonIn(layout, { train: 'BOXN/F' })).toBe('code-of-other-train');
  });

  test('is entered once, after its train is in, by code or by hand, in this log or a later one', () => {
    const { w, x, code } = brought();
    x.own('carried.enter', { code });
    expect(x.try('carried.enter', { code }).reason).toBe('nobody-brought-it');
    const later = alone(x.close().register, X, 'none');
    later.own('interruption.sight', { train: 'LE' });
    later.own('train.arrive', { train: 'LE' });
    expect(later.try('carried.enter', { code }).reason).toBe('message-spent');
    const { madeAt } = w.entries[1].data.carried;
    expect(
      later.try('carried.copy', { madeAt, theirPn: 50, answers: 0, grants: 1, asks: 2 }).reason,
    ).toBe('message-spent');
  });

  test('is refused when it is days old, or answers a message that this end did not send', () => {
    const { x, code } = brought();
    const reply = { madeAt, theirPn: 50, answers: 51, grants: 2, asks: 0 };
    expect(x.try('carried.copy', reply).reason).toBe('not-our-answer');
    expect(x.wait(2 * 24 * 60).try('carried.enter', { code }).reason).toBe('message-too-old');
  });

  test('as a reply, needs the vehicle to be back', () => {
    const { w, x, code } = brought();
    x.own('carried.enter', { code });
    const reply = runWithout(x, w, 'interruption.carry', { train: DOWN, asks: 0 });
    expect(w.try('carried.enter', { code: reply, checks: [] }).missing).toEqual(['vehicle-back']);
  });
});

describe('the slips of a tired SM', () => {
  /** X has given W Line Clear for two trains, and W's vehicle is back with the reply, not yet entered. */
  function replied() {
    const [w, x] = cutOff(given('W-X'), W, X);
    carry(w, x, VEHICLE);
    const code = runWithout(x, w, 'interruption.carry', { train: DOWN, asks: 1 });
    const { data, sealed } = x.entries.findLast(({ type }) => type === 'interruption.carry');
    const { madeAt, grants, asks } = data.carried;
    return {
      w,
      x,
      code,
      words: { madeAt, grants, asks, theirPn: sealed.pn, answers: sealed.lineClearPn },
    };
  }

  test('a carrier cannot be taken back once a train has come on its message', () => {
    const { w, x, code } = replied();
    w.own('carried.enter', { code });
    const takeBack = () =>
      x.try('interruption.withdraw', { train: DOWN, reason: 'It is still drawn' }).reason;
    x.own('interruption.sight', { train: '1' });
    expect(takeBack()).toBe('message-delivered');
    x.own('train.arrive', { train: '1' });
    expect(takeBack()).toBe('message-delivered');
  });

  test('the last of several trains needs the SM’s word that the others are in', () => {
    const { w, x, code } = replied();
    w.own('carried.enter', { code });
    const last = runWithout(w, x, 'interruption.carry', { train: '1', asks: 0 });
    expect(x.try('carried.enter', { code: last, checks: [] }).missing).toEqual(['all-are-in']);
  });

  test('a handwritten reply must say what it quotes, be read back, and give no more than was asked', () => {
    const { w, words } = replied();
    expect(outcome(w.try('carried.copy', { ...words, answers: undefined }))).toBe('INVALID');
    expect(w.try('carried.copy', { ...words, checks: [] }).missing).toContain('copied-rightly');
    expect(w.try('carried.copy', { ...words, grants: 3 }).reason).toBe('more-than-asked');
  });

  test.each([
    ['as an opening', { answers: 0, grants: 1 }],
    ['with a wrong figure', { grants: 1, asks: 2 }],
  ])('a message copied %s can be entered afresh, until a train is sent on it', (_, slip) => {
    const { w, words } = replied();
    w.own('carried.copy', { ...words, ...slip });
    w.own('carried.copy', words);
    expect(w.state.alone).toMatchObject({ held: { grants: 2, asks: 1, opens: false }, sent: null });
    w.own('interruption.authorise', { train: '1', follower: '3' });
    expect(w.try('carried.copy', words).reason).toBe('nobody-brought-it');
  });

  test('a train sighted by mistake is taken back, but not one that was given Line Clear', () => {
    const register = given('W-X');
    bring(register, DOWN, 'confirmed');
    const [w] = cutOff(register, W);
    for (const train of [DOWN, 'TYPO']) w.own('interruption.sight', { train });
    const takeBack = (train, more) =>
      w.try('interruption.withdraw', { train, reason: 'A slip', ...more });
    expect(takeBack('TYPO', { checks: [] }).missing).toEqual(['not-there']);
    expect([takeBack('TYPO'), takeBack(DOWN)].map(outcome)).toEqual(['accepted', 'WRONG_POST']);
    expect(w.state.trains.map(({ train }) => train)).toEqual([DOWN]);
  });
});
