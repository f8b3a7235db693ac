import { describe, expect, test } from 'vitest';
import { everyRun, RUNS, TIME_LIMIT_MS } from './chance.js';
import { nextMove, offersIn } from './moves.js';
import { RULEBOOKS, threeSections } from './networks.js';
import { StretchOracle } from './oracle/stretch.js';
import { SlowDecision } from './slow-decision.js';
import { findWayBackInStretch } from './way-back.js';
import { weightInStretch } from './weights.js';
import { telling, Witness } from './witness.js';

const STEPS = 400;

function play(kin, chance, tally) {
  const { stretch } = kin['A-D'].state.layout;
  const witnesses = new Map(
    Object.values(kin).map((each) => [each, new Witness(each, chance, tally)]),
  );
  const grounds = stretch.sections.map((id) => witnesses.get(kin[id]).oracle.ground);
  const oracle = new StretchOracle(stretch, grounds);
  let trains = 100;
  const players = Object.values(kin).map((section) => ({
    section,
    chance,
    weightOf: (action, state) => weightInStretch(action, state, kin),
    // A train that stands is sent on. Any other has a number that the stretch has not seen.
    numberFor(post, type) {
      const standing = oracle.standingAt(post.slice(3));
      const known = type
        ? standing.filter(({ direction }) => leavesBy(section, post) === direction)
        : section.state.trains;
      return known.length > 0 && chance.odds(0.9) ? chance.pick(known).train : String(++trains);
    },
  }));

  let nowMs = Math.max(...players.map(({ section }) => section.nowMs));
  let slow = [];
  let offers;
  const commit = (move) => {
    const { section } = move;
    const { messages } = section.state;
    section.nowMs = nowMs += 1000;
    const entry = witnesses.get(section).play(move);
    if (entry || messages.length !== section.state.messages.length) offers = undefined;
    if (!entry) return;
    oracle.see(entry);
    findWayBackInStretch(kin);
  };

  for (let step = 0; step < STEPS; step++) {
    for (const decision of slow) {
      decision.readSome(chance);
      if (!decision.isReady || chance.odds(0.8)) continue;
      tally(
        decision.isOvertaken ? 'overtaken' : decision.isStale ? 'decided on old reads' : 'slow',
      );
      decision.finish(commit);
      slow = slow.filter((each) => each !== decision);
      offers = undefined;
    }

    // The rest mostly work elsewhere, since a commit in its own register ends a slow decision.
    offers ??= players.flatMap(offersIn).map((offer) => {
      if (slow.some(({ section }) => section === offer.player.section)) offer.weight /= 50;
      return offer;
    });
    const move = nextMove(chance, offers);
    if (SlowDecision.suits(move) && chance.odds(0.3)) {
      slow.push(new SlowDecision(move));
      offers = undefined;
    } else commit(move);
  }
}

const leavesBy = ({ state }, post) => (post === `sm:${state.layout.from.code}` ? 'up' : 'down');

describe('random commands in the four registers of a stretch, some decided on old reads', () => {
  test(
    'never send two trains towards each other, and always leave a way back to normal',
    () => {
      const seen = everyRun('stretch', (chance, tally, run) => {
        const kin = threeSections(RULEBOOKS[run % 3], run % 2 === 0 ? 'absolute' : 'automatic');
        telling(Object.values(kin), () => play(kin, chance, tally));
      });

      expect(seen['train.arrive']).toBeGreaterThan(5 * RUNS);
      const wanted = [
        ...['train.stable', 'agreed train.stable', 'agreed relief.propose', 'agreed train.return'],
        ...['tsl', 'wrong-line', 'right-line', 'normal', 'wrong-line train', 'right-line train'],
        ...['overtaken', 'decided on old reads'],
      ];
      expect(wanted.filter((each) => !seen[each])).toEqual([]);
    },
    TIME_LIMIT_MS,
  );
});
