/** What is really so, whatever any console believes: the time, the wires, and the trains. */
import { opposite } from '../../protocol/index.js';

export const MINUTE_MS = 60_000;

/** A train's `warrant` is one of these, or `vehicle`, `interval` or `signals`. */
export const isCleared = ({ warrant }) => warrant === 'line-clear' || warrant === 'conditional';

export class World {
  nowMs = Date.parse('2026-01-01T04:30:00Z');
  hasTelephone = true;
  hasSignals = true;
  /** In the order in which an up train would pass them. */
  trains = [];
  story = [];
  #leanings = new Map();

  constructor(
    public chance,
    public tally,
  ) {}

  get at() {
    return new Date(this.nowMs).toISOString();
  }

  /** Each run makes some things rarer and others commoner, so that runs differ in kind. */
  leaning(what) {
    if (!this.#leanings.has(what)) this.#leanings.set(what, this.chance.pick([0.2, 1, 1, 4]));
    return this.#leanings.get(what);
  }

  happens = (what, share) => this.chance.odds(share * this.leaning(what));

  draw(items) {
    const leant = items.map((item) => ({ item, weight: item.weight * this.leaning(item) }));
    return this.chance.weighted(leant).item;
  }

  tell(line) {
    this.story.push(`${this.at.slice(11, 19)} ${line}`);
  }

  /** Both tells it and counts it. */
  note(what, about = '') {
    this.tally(what);
    this.tell(`* ${what} ${about}`);
  }

  on = (line) => this.trains.filter((train) => train.line === line);

  against = ({ line, heading }) => this.on(line).filter((train) => train.heading !== heading);

  /** Automatic signals that work never clear towards another train. */
  signalsClearFor = (train) => this.hasSignals && this.against(train).length === 0;

  enter(train) {
    if (train.heading === 'up') this.trains.unshift(train);
    else this.trains.push(train);
    this.note(`left on ${train.warrant}`, `${train.train} ${train.heading} on ${train.line}`);
  }

  /** Gives a train that has come out, unless opposing ones have met instead. */
  move() {
    const { line, heading } = this.chance.pick(this.trains);
    const opposing = this.against({ line, heading });
    if (opposing.length > 0) {
      for (const train of opposing) train.heading = opposite(train.heading);
      return this.note('pushed back', opposing.map(({ train }) => train).join());
    }
    const first = this.on(line).at(heading === 'up' ? -1 : 0);
    this.trains = this.trains.filter((train) => train !== first);
    return first;
  }
}
