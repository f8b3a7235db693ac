import { describe, expect, test } from 'vitest';
import * as equipment from '../../protocol/schemas/procedures/equipment.js';
import * as ibs from '../../protocol/schemas/procedures/ibs.js';
import * as relief from '../../protocol/schemas/procedures/relief.js';
import { everyRun, RUNS, TIME_LIMIT_MS } from './chance.js';
import { nextMove, offersIn } from './moves.js';
import { equippedSection, RULEBOOKS } from './networks.js';
import { playerIn } from './player.js';
import { findWayBack } from './way-back.js';
import { telling, Witness } from './witness.js';

const STEPS = 300;

/** The runs take these in turn: a kind of section, and the trouble that is dwelt on. */
const SCENES = [
  ['double', 'absolute', 'ibs'],
  ['double', 'automatic', 'failures'],
  ['single', 'absolute', 'signals'],
  ['double', 'automatic', 'relief'],
  ['double', 'absolute', 'tsl'],
  ['single', 'automatic', 'failures'],
  ['double', 'absolute', 'works'],
  ['single', 'absolute', 'relief'],
  ['double', 'automatic', 'tsl'],
  ['double', 'absolute', 'failures'],
  ['single', 'absolute', 'ibs'],
  ['double', 'automatic', 'signals'],
  ['double', 'absolute', 'relief'],
];

const PROCEDURES = [equipment, ibs, relief];
const NEW_COMMANDS = PROCEDURES.flatMap(({ commands }) =>
  commands.map(({ shape }) => shape.type.value),
);
const NEW_MESSAGES = PROCEDURES.flatMap(({ messages }) => Object.keys(messages));

function play(section, chance, tally, trouble) {
  const witness = new Witness(section, chance, tally);
  const player = playerIn(section, chance, trouble);
  let offers = offersIn(player);
  for (let step = 0; step < STEPS; step++) {
    const { messages } = section.state;
    const entry = witness.play(nextMove(chance, offers));
    if (entry) findWayBack(section);
    // A third wrong read-back voids its message, though it is refused.
    if (entry || messages.length !== section.state.messages.length) offers = offersIn(player);
  }
}

describe('random commands from every post, under each rulebook', () => {
  test(
    'never authorise a conflict, and always leave a way back to normal',
    () => {
      const seen = everyRun('section', (chance, tally, run) => {
        for (const [index, rulebook] of RULEBOOKS.entries()) {
          const [lines, system, trouble] = SCENES[(run + 4 * index) % SCENES.length];
          const section = equippedSection(rulebook, lines, system);
          telling([section], () => play(section, chance, tally, trouble));
        }
      });

      expect(seen['train.arrive']).toBeGreaterThan(10 * RUNS);
      const wanted = [
        ...NEW_COMMANDS,
        ...NEW_MESSAGES.map((type) => `agreed ${type}`),
        ...['paper', 'signal-failure', 'failure-ended', 'tsl', 'normal'],
        ...['wrong-line train', 'right-line train'],
        ...['danger.clear', 'line.reopen', 'line-clear.cancel'],
        ...['GATE_NOT_CLOSED', 'WRONG_POST', 'PN_MISMATCH'],
      ];
      expect(wanted.filter((each) => !seen[each])).toEqual([]);
    },
    TIME_LIMIT_MS,
  );
});
