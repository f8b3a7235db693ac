/** SR 6.02.1(3), from the accepted entries of a stretch's registers in the order of their commits. */
import { ok } from 'node:assert/strict';
import { eventOf } from './ground.js';

const AUTHORISING = ['line-clear.grant', 'authority.issue', 'train.depart'];

export class StretchOracle {
  #stretch;
  #grounds;
  /**
   * Trains at the stations in between. One that the single line brought there stands until it leaves
   * or is stabled. Any other is known only to the SM: a wrong-line train needs his word that none stands,
   * and a right-line train, as in normal working, his word that its reception line is clear.
   */
  #standing = [];
  /** Where each running train stood, by section and run, in case it comes back. */
  #stoodAt = new Map();
  /** The runs of ordinary trains that were let go in order. */
  #authorised = new Set();

  /** `grounds` are the sections', in the up direction. */
  constructor(stretch, grounds) {
    this.#stretch = stretch;
    this.#grounds = grounds;
  }

  standingAt = (station) => this.#standing.filter((each) => each.station === station);

  /** Called once the section's own oracle has seen the entry. */
  see(entry) {
    const { type, data, by, checks, section } = eventOf(entry);
    const place = this.#stretch.sections.indexOf(section);
    if (place < 0) return;
    const ground = this.#grounds[place];
    const station = by.post.slice(3);
    const run = `${section} ${data.run}`;

    if (checks.includes('no-train-standing')) {
      this.#forget((each) => each.station === station && !each.isOnSingleLine);
    }
    if (type === 'agreed working.propose' && data.method === 'tsl') {
      for (const each of this.#standing) each.isOnSingleLine &&= each.line === data.line;
    }
    if (AUTHORISING.includes(type) && !data.irregular && !ground.trains.get(data.run).mission) {
      this.#meetsNone(place, data);
      this.#authorised.add(run);
    }
    if (type === 'train.depart' && data.irregular) this.#authorised.delete(run);
    if (type === 'train.depart') {
      const isIt = (each) => each.train === data.train && each.station === station;
      if (this.#standing.some(isIt)) this.#stoodAt.set(run, this.#standing.find(isIt));
      this.#forget(isIt);
    }
    if (type === 'agreed train.return' && this.#stoodAt.has(run)) {
      this.#standing.push(this.#stoodAt.get(run));
    }
    if (type === 'agreed train.stable') {
      this.#forget((each) => each.train === data.train && each.station !== station);
    }
    if (type === 'train.arrive' && data.complete) this.#arrives(ground, station, run, data);
  }

  #forget(isGone) {
    this.#standing = this.#standing.filter((each) => !isGone(each));
  }

  #arrives({ tsl }, station, run, { train, line, direction }) {
    if (!this.#stretch.stations.slice(1, -1).includes(station)) return;
    const isOnSingleLine = line === tsl?.line && direction === tsl.flow;
    // Relief or a runaway that comes out anywhere else has no way on, and is the SM's to put aside.
    if (!isOnSingleLine && !this.#authorised.has(run)) return;
    this.#standing.push({ train, line, direction, station, isOnSingleLine });
  }

  #meetsNone(place, { train, line, direction }) {
    const isAhead = (other) => (direction === 'up' ? other > place : other < place);
    const running = this.#grounds
      .filter((_, other) => isAhead(other))
      .flatMap((ground) => ground.trainsOn(line))
      .filter((each) => (each.lineClearPn || each.leftSeq) && !each.mission && !each.isIrregular);
    const standing = this.#standing.filter(
      (each) =>
        each.line === line &&
        (each.isOnSingleLine || direction !== line) &&
        isAhead(this.#stretch.stations.indexOf(each.station) - 0.5),
    );
    for (const other of [...running, ...standing]) {
      ok(
        other.direction === direction,
        `${train} is sent towards ${other.train} on the ${line} line`,
      );
    }
  }
}
