/** Faults that the simulation of two stations led to, each as a plain story. */
import { describe, expect, onTestFinished, test } from 'vitest';
import { Chance } from '../property/chance.js';
import { Line } from '../simulation/line.js';
import { alone, carry, lastTrainsOf, restore, runWithout, told } from '../support/log.js';
import { CONTROL, given, W, X, Y } from '../support/section.js';
import { clearByTelephone } from './alone-scenarios.js';

describe('a carried message that was not entered at once', () => {
  function delivered() {
    const register = given('W-X');
    const [w, x] = [alone(register, W, 'none'), alone(register, X, 'none')];
    return {
      register,
      w,
      x,
      code: runWithout(w, x, 'interruption.carry', { train: 'LE1', asks: 1 }),
    };
  }

  test('is void once the log has been closed, since restoration may have followed unseen', () => {
    const { register, w, x, code } = delivered();
    w.close();
    x.close();
    restore(register, X, W);

    expect(x.begin('none').try('carried.enter', { code }).reason).toBe('nobody-brought-it');
  });

  test('is void once T/I 602 has been offered, since it may have been accepted unheard', () => {
    const { x, code } = delivered();
    x.begin().own('restoration.propose', lastTrainsOf(x, X));

    expect(x.begin('none').try('carried.enter', { code }).reason).toBe('nobody-brought-it');
  });
});

describe('a new device, after a log that was lost', () => {
  /** W's Line Clear is cancelled by telephone, X is given one, and then W's log is lost. */
  function afterLoss() {
    const register = given('W-X');
    register.ok(W, 'line-clear.ask', { train: '12727' });
    register.ok(X, 'line-clear.grant', { train: '12727' });
    register.ok(W, 'line-clear.confirm', { train: '12727' });
    const [w, x] = [alone(register, W), alone(register, X)];
    told(w, x, 'line-clear.cancel', { train: '12727', reason: 'Engine failed' });
    told(x, w, 'message.accept');
    clearByTelephone(x, w, '17406');
    register.ok(W, 'offline.lost', { reason: 'The disk has failed' });
    return register;
  }

  test('cannot use a Line Clear that the lost log may have cancelled', () => {
    expect(alone(afterLoss(), W).try('train.depart', { train: '12727' }).reason).toBe(
      'not-restored',
    );
  });

  test('sends no vehicle against a Line Clear that the lost log may have given', () => {
    const w = alone(afterLoss(), W, 'none');
    w.own('interruption.withdraw', { train: '12727', reason: 'It was cancelled' });

    expect(w.try('interruption.carry', { train: 'LE1', asks: 1 }).reason).toBe('line-promised');
  });
});

test('restoration takes two trains that ran the same way on different lines in either order', () => {
  const register = given('X-Y');
  const [x, y] = [alone(register, X, 'none'), alone(register, Y, 'none')];
  x.own('interruption.authorise', { train: '12727' });
  x.own('train.depart', { train: '12727' });
  x.own('line.block', { line: 'up', km: 14, cause: 'Rail fracture' });
  carry(x.wait(30), y, { train: 'LE1', asks: 0 });
  y.own('interruption.sight', { train: '12727', line: 'up' });
  y.own('train.arrive', { train: '12727' });
  x.close();
  y.close();

  expect(restore(register, X, Y).ok).toBe(true);
});

test('a log does not number its forms as one did that was begun with the clock ahead', () => {
  const register = given('W-X');
  const { nowMs } = register;
  const first = alone(register, W).close();
  restore(register, W, X);
  register.nowMs = nowMs;

  expect(alone(register, W).state.alone.firstSerial).toBe(first.state.alone.firstSerial + 1000);
});

describe('a device whose log is closed', () => {
  const BEGIN = { contact: 'telephone', checks: ['no-unrecorded-train'] };

  /** None of the log has been uploaded. */
  async function closed() {
    const scene = { rulebook: 'scr-2024', lines: 'double', system: 'automatic' };
    const line = new Line(scene, new Chance('closed log'), () => undefined);
    onTestFinished(() => line.close());
    await line.open();
    const { device } = line.masters[0];
    await line.tick(0);
    await device.logs.begin('W-X', BEGIN);
    await device.desk.send({ type: 'alone.end' });
    return { line, device };
  }

  test('gives the server only warnings until the log is uploaded', async () => {
    const { line, device } = await closed();
    const depart = () => device.section.send({ type: 'train.depart', train: '12727' });

    expect(line.register.state.offline.unsettled).toBeNull();
    expect((await depart()).reason).toBe('log-still-open');
    expect((await device.section.send({ type: 'danger.raise', reason: 'Flood' })).ok).toBe(true);
    await line.tick();
    await line.tick();
    expect((await depart()).reason).toBe('not-restored');
  });

  test('opens it again with the warnings that it has since seen or given', async () => {
    const { line, device } = await closed();
    line.register.give(CONTROL, { type: 'danger.raise', reason: 'Flood' });
    line.register.give(CONTROL, { type: 'line.block', line: 'up', km: 4, cause: 'Slip' });
    await line.tick();
    device.isLinked = false;
    await device.section.send({ type: 'line.block', line: 'down', km: 5, cause: 'Tree' });
    await device.logs.begin('W-X', BEGIN);

    expect(device.log.state).toMatchObject({
      danger: { causes: [{ reason: 'Flood' }] },
      blocks: [{ cause: 'Slip' }, { cause: 'Tree' }],
    });
  });
});
