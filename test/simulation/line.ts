/** Two stations, their devices, the server and the world, stepped together. */
import { vi } from 'vitest';
import { despatcherOf, receiverOf } from '../../protocol/index.js';
import { directoryOf, drillNetwork, W, X } from '../support/section.js';
import { choose, sanction } from './choices.js';
import { doChore } from './chores.js';
import { Device } from './device.js';
import { changeWeather, followWeather, MISHAPS, strike } from './faults.js';
import { Master } from './master.js';
import { Register } from './register.js';
import { Witness } from './witness.js';
import { MINUTE_MS, World } from './world.js';

function layoutOf({ rulebook, lines, system }) {
  const network = { ...drillNetwork(), rulebook };
  Object.assign(network.sections[0], { lines, system });
  return directoryOf(network).layouts.find(({ id }) => id === 'W-X');
}

/** After these the two ends may know different things, so faults are likelier then. */
const DELICATE =
  /^(restoration|message\.accept|line-clear\.(grant|confirm)|alone\.end|interruption\.carry)/;

/** After this many steps with no train, the weather changes. */
const PATIENCE = 30;

const promisesRun = () => new Promise((resolve) => setImmediate(resolve));

export class Line {
  world: World;
  register: Register;
  masters: Master[];
  witness = new Witness(this);
  weather;
  #idleSteps = 0;

  constructor(scene, chance, tally) {
    const world = (this.world = new World(chance, tally));
    const { entered } = this.witness;
    const register = (this.register = new Register(world, layoutOf(scene), entered));
    this.masters = [W, X].map(
      (post) => new Master(world, register, new Device(world, register, post, entered)),
    );
    const [one, other] = this.masters;
    one.other = other;
    other.other = one;
    this.weather = { linked: this.masters, hasTelephone: true };
  }

  /** The SDK's steady clock, its ids and its Private Numbers all come from the run. */
  async open() {
    const { world } = this;
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    vi.stubGlobal('performance', { now: () => world.nowMs });
    let drawn = world.chance.below(2 ** 32);
    const next = () => (drawn = (Math.imul(drawn, 1664525) + 1013904223) >>> 0) >>> 8;
    vi.stubGlobal('crypto', { getRandomValues: (array) => array.set(array.map(next)) ?? array });
    await this.tick();
    for (const { post } of this.masters) this.register.give(post, { type: 'duty.take' });
    await this.tick();
  }

  close() {
    vi.useRealTimers();
    vi.unstubAllGlobals();
  }

  /** A few seconds pass, in which the live links are flushed and the logs are tended. */
  async tick(uploads = Infinity) {
    this.witness.look();
    this.world.nowMs += 1000 + this.world.chance.below(8000);
    for (const { device } of this.masters) {
      await device.flush();
      device.uploadsLeft = uploads;
    }
    vi.advanceTimersByTime(1000);
    await promisesRun();
    this.witness.look();
  }

  moveTrain() {
    const train = this.world.move();
    if (!train) return;
    const isThrough = train.heading === train.direction;
    const post = (isThrough ? receiverOf : despatcherOf)(
      this.register.state.layout,
      train.direction,
    );
    this.masters.find((each) => each.post === post).sees(isThrough ? 'arrived' : 'returned', train);
  }

  /** In a steady spell the weather holds, so that the work gets far. */
  async step(isSteady) {
    const { world, masters } = this;
    const { odds, pick } = world.chance;
    const { happens } = world;
    const master = pick(masters);
    if (this.#idleSteps > PATIENCE || (!isSteady && odds(0.015))) {
      changeWeather(this);
      this.#idleSteps = 0;
    }
    this.#idleSteps = world.trains.length > 0 ? 0 : this.#idleSteps + 1;
    if (happens('waiting', 0.1)) world.nowMs += pick([3, 10, 14, 24, 31]) * MINUTE_MS;
    if (world.trains.length > 0 && happens('running', 0.2)) this.moveTrain();
    if (master.device.desk) {
      if (odds(isSteady ? 0.015 : 0.05)) await world.draw(MISHAPS).befall(master);
      else if (odds(0.03)) await sanction(master);
      else if (!(odds(0.85) && (await doChore(master)))) {
        const type = await choose(master);
        if (!isSteady && DELICATE.test(type ?? '') && happens('strike', 0.12)) strike(this, master);
      }
    }
    followWeather(this);
    await this.tick(happens('upload', 0.4) ? pick([1, 3, 10, 50]) : 0);
  }
}
