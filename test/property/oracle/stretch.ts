/** SR 6.02.1(3), from the accepted entries of a stretch's registers in the order of their commits. */
import { ok } from 'node:assert/strict';
import { isOutAndBack } from './events.js';
import { eventOf } from './ground.js';
import { stands } from './lines.js';

const AUTHORISING = ['line-clear.grant', 'authority.issue', 'train.depart'];

export class StretchOracle {
  #stretch;
  #grounds;
  /** Trains at the stations in between, until they leave or are stabled. */
  #standing = [];
  /** Where each running train stood, by section and run, in case it comes back. */
  #stoodAt = new Map();

  /** `grounds` are the sections', in the up direction. */
  constructor(stretch, grounds) {
    this.#stretch = stretch;
    this.#grounds = grounds;
  }

  standingAt = (station) => this.#standing.filter((each) => each.station === station);

  /** Called once the section's own oracle has seen the entry. */
  see(entry) {
    const { type, data, by, section } = eventOf(entry);
    const place = this.#stretch.sections.indexOf(section);
    if (place < 0) return;
    const ground = this.#grounds[place];
    const station = by.post.slice(3);
    const run = `${section} ${data.run}`;

    if (type === 'agreed working.propose' && data.method === 'tsl') {
      for (const each of this.#standing) each.isInFlow &&= each.line === data.line;
    }
    if (AUTHORISING.includes(type) && !data.irregular) {
      const train = ground.trains.get(data.run);
      if (!train.mission) this.#keepsToTheFlow(place, train);
      // A departure may have been decided on old reads. The steps before it never are.
      if (type !== 'train.depart' && !isOutAndBack(ground, train)) this.#meetsNone(place, train);
      if (type === 'authority.issue') this.#staysOnItsLine(station, train);
    }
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
    if (type === 'train.arrive' && data.complete) this.#arrives(ground, station, data);
  }

  #forget(isGone) {
    this.#standing = this.#standing.filter((each) => !isGone(each));
  }

  #arrives({ tsl }, station, { train, line, direction }) {
    if (!this.#stretch.stations.slice(1, -1).includes(station)) return;
    const isInFlow = line === tsl?.line && direction === tsl.flow;
    this.#standing.push({ train, line, direction, station, isInFlow });
  }

  #staysOnItsLine(station, { train, line }) {
    for (const each of this.standingAt(station).filter((each) => each.train === train)) {
      ok((each.line ?? line) === line, `${train} changes lines at ${station}`);
    }
  }

  /** The sections beyond this one, nearest first, each with the station before it. */
  #ahead(place, direction) {
    const { stations } = this.#stretch;
    const all = this.#grounds.map((ground, index) => ({
      ground,
      station: stations[direction === 'up' ? index : index + 1],
    }));
    return direction === 'up' ? all.slice(place + 1) : all.slice(0, place).toReversed();
  }

  /** Ordinary trains never oppose, however old the reads and whatever lies between them. */
  #keepsToTheFlow(place, train) {
    for (const { ground } of this.#ahead(place, train.direction)) {
      ground
        .trainsOn(train.line)
        .filter((each) => (each.lineClearPn || each.leftSeq) && !each.mission && !each.isIrregular)
        .forEach((other) => runsWith(train, other));
    }
    for (const { station } of this.#ahead(place, train.direction)) {
      this.standingAt(station)
        .filter(({ line, isInFlow }) => isInFlow && line === train.line)
        .forEach((other) => runsWith(train, other));
    }
  }

  /** Nothing at all opposes a train, as far as the first obstruction. */
  #meetsNone(place, train) {
    const { line, direction, mission } = train;
    const isGoal = (other) => mission?.purpose === 'relief' && stands(other);
    for (const { ground, station } of this.#ahead(place, direction)) {
      const running = ground.trainsOn(line);
      [
        ...this.standingAt(station).filter((each) => (each.line ?? line) === line),
        ...running.filter((each) => !isOutAndBack(ground, each) && !isGoal(each)),
      ].forEach((other) => runsWith(train, other));
      if (ground.blocksOn(line).length > 0 || running.some(isGoal)) return;
    }
  }
}

function runsWith({ train, line, direction }, other) {
  ok(other.direction === direction, `${train} is sent towards ${other.train} on the ${line} line`);
}
