import { describe, expect, test } from 'vitest';
import { RUNS, SEED, TIME_LIMIT_MS } from '../property/chance.js';
import { RULEBOOKS } from '../property/networks.js';
import { play } from './play.js';

/** Each run plays every one of these, and takes the rulebooks in turn. */
const SECTIONS = [
  ['single', 'absolute'],
  ['single', 'automatic'],
  ['double', 'absolute'],
  ['double', 'automatic'],
  ['double', 'absolute'],
];

/** The least that an average run must do, for its silence to mean anything. */
const WORK = {
  'left on line-clear': 3,
  'left on conditional': 2,
  'left on vehicle': 4,
  'left on interval': 4,
  'left on signals': 4,
  'log line-clear.confirm': 1,
  'log agreed restoration.propose': 1,
  'server agreed restoration.propose': 5,
  'log audited': 5,
  'link cut': 10,
  'telephone dead': 3,
  reload: 10,
  'clock set': 3,
  'device lost': 1,
};

/** Each must happen at least once. */
const RARITIES = [
  ...['command lost', 'receipt lost', 'entry lost', 'upload receipt lost', 'words lost'],
  ...['assumed', 'relayed', 'opposed without Line Clear', 'pushed back'],
  ...['followed on interval', 'followed on conditional', 'wrong line on conditional'],
  ...['log carried.enter', 'log carried.copy', 'log interruption.withdraw', 'log alone.handover'],
  ...['log agreed line-clear.cancel', 'log agreed danger.clear', 'log agreed line.reopen'],
  ...['log agreed tsl', 'log agreed wrong-line'],
  ...['server offline.lost', 'server offline.enter', 'server offline.strike'],
];

describe('two stations whose links fail at random', () => {
  test(
    'never oppose a train that has Line Clear, lose no entry, and can always be restored',
    async () => {
      const seen = {};
      const tally = (what) => (seen[what] = (seen[what] ?? 0) + 1);
      for (let run = 0; run < RUNS; run++) {
        for (const [index, [lines, system]] of SECTIONS.entries()) {
          const rulebook = RULEBOOKS[(run + index) % RULEBOOKS.length];
          const name = `${SEED} ${run}.${index} ${rulebook} ${lines} ${system}`;
          await play({ rulebook, lines, system }, name, tally);
        }
      }

      for (const [what, least] of Object.entries(WORK)) {
        expect(seen[what] ?? 0, what).toBeGreaterThanOrEqual(least * RUNS);
      }
      expect(RARITIES.filter((each) => !seen[each])).toEqual([]);
    },
    TIME_LIMIT_MS,
  );
});
