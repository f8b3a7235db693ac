/** Judges each accepted entry of a section against the ground. It never reads the engine's state. */
import { equal, ok } from 'node:assert/strict';
import { EVENTS } from './events.js';
import * as gates from './gates.js';
import { eventOf, Ground } from './ground.js';
import * as lines from './lines.js';
import * as papers from './papers.js';

function mayEnter(ground, train) {
  (train.mission ? lines.missionMayEnter : lines.ordinaryTrainMayEnter)(ground, train);
  lines.isUnfouled(ground, train);
  gates.areHeld(gates.gatesOnTheWay(ground, train), train);
}

function leaves(ground, train, { rulebook }) {
  mayEnter(ground, train);
  papers.carriesEnough(ground, train, rulebook);
}

function passesIbs(ground, train, { data }) {
  const { km } = ground.signal(data.signal);
  const isBeyond = (gate) => !ground.isBefore(train.direction, gate.km, km);
  lines.mayPassIbs(ground, train);
  gates.areHeld(gates.gatesOnTheWay(ground, train).filter(isBeyond), train);
}

function passesAtOn(ground, train, event) {
  gates.areHeld(gates.gatesOf(ground, event.data.signal), train);
  papers.isRightOnTheWay(ground, train, event);
}

/** What must be so before an entry about a train. */
const OF_TRAINS = {
  'line-clear.grant'(ground, train, { by }) {
    ok(ground.directionFrom(by.post.slice(3)) !== train.direction, 'granted by the far end');
    mayEnter(ground, train);
  },
  'authority.issue'(ground, train, event) {
    mayEnter(ground, train);
    papers.isRightAuthority(ground, train, event);
  },
  'train.depart'(ground, train, event) {
    equal(ground.directionFrom(event.by.post.slice(3)), train.direction);
    ok(!ground.overruns.has(train.train), 'leaves without a restart');
    leaves(ground, train, event);
    gates.keepShut(gates.gatesOnTheWay(ground, train), train);
  },
  'train.arrive'(ground, train, { checks }) {
    lines.isWhollyOut(train, checks);
    ok(train.ibs !== 'short' || train.isRelieved, 'passed the IBS without Line Clear');
  },
  'train.return': (_, train, { checks }) => lines.isWhollyOut(train, checks),
  'agreed train.return': (_, train) => ok(!train.lacksEngine, 'a part is still in the section'),
  'train.admit': papers.isRightOnTheWay,
  'train.pilot-in': papers.isRightOnTheWay,
  'signal.authorise': passesAtOn,
  'train.restart'(ground, train, event) {
    passesAtOn(ground, train, event);
    if (ground.signal(event.data.signal).kind !== 'advanced-starter') return;
    (train.leftSeq ? lines.mayGoOn : leaves)(ground, train, event);
  },
  'agreed ibs.follow'(ground, train) {
    lines.ordinaryTrainMayEnter(ground, Object.assign(train, { ibs: 'short' }));
  },
  'agreed ibs.grant': passesIbs,
  'ibs.authorise'(ground, train, event) {
    passesIbs(ground, train, event);
    passesAtOn(ground, train, event);
  },
  'ibs.cleared': (_, train) => ok(train.ibs !== 'short', 'cleared the IBS without Line Clear'),
  'agreed mission'(ground, train, { data: { mission } }) {
    lines.missionMayEnter(ground, Object.assign(train, { mission }));
  },
  'agreed train.push-back'(ground, train) {
    ok(train.standsAt !== undefined, 'nobody knows where it backs from');
    lines.mayBack(ground, train, train.standsAt);
    gates.recrossedAreHeld(ground, train, train.standsAt);
  },
};

const OF_THE_SECTION = {
  'gate.open': (ground, { data }) => gates.mayOpen(ground, data.gate),
  'agreed axle-counter.reset': (ground, { data }) => lines.isEmpty(ground, data.line),
  'instrument.disconnect'(ground) {
    for (const line of ['single', 'up', 'down']) lines.isEmpty(ground, line);
  },
  'agreed working.propose'(ground, { data: { method } }) {
    if (method !== 'signal-failure' && method !== 'failure-ended') return;
    for (const { line, train } of ground.trains.values()) {
      ok(ground.blocksOn(line).length > 0, `${method} while ${train} is running`);
    }
  },
};

export class SectionOracle {
  ground;

  constructor(layout) {
    this.ground = new Ground(layout);
  }

  see(entry) {
    const { ground } = this;
    const event = eventOf(entry);
    const { type, data, by } = event;
    if (type in OF_TRAINS && !data.irregular) {
      // A train that only draws up within its station has no run.
      OF_TRAINS[type](ground, data.run ? ground.trainOf(data) : data, event);
    }
    OF_THE_SECTION[type]?.(ground, event);
    if (entry.type === 'message.accept' && by.post.startsWith('gate:')) {
      ground.gates.get(by.post.slice(5)).isUnreachable = false;
    }
    EVENTS[type]?.(ground, event);
  }
}
