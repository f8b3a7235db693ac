import { weightOf } from './weights.js';

const TRAINS = ['101', '102', '103', '104'];

/** Plays one section with a few train numbers, dwelling on one kind of trouble. */
export function playerIn(section, chance, trouble) {
  return {
    section,
    chance,
    weightOf: (action, state) => weightOf(action, state, trouble),
    numberFor(_, type) {
      const open = section.state.trains.map(({ train }) => train);
      const wantsOpen = type === undefined || type === 'signal.passed';
      const likely = TRAINS.filter((train) => open.includes(train) === wantsOpen);
      return chance.pick(likely.length > 0 && chance.odds(0.8) ? likely : TRAINS);
    },
  };
}
