import { expect, test } from 'vitest';
import { isAtRest } from '../../cli/demo/guided.js';
import { PACES } from '../../cli/demo/pace.js';
import { offlineStaff } from '../../cli/demo/past.js';
import { Railway } from '../../cli/demo/railway.js';
import { actions, apply, membersOf, preview } from '../../protocol/index.js';
import { Chance } from '../property/chance.js';
import { directoryOf, equippedNetwork, Section } from '../support/section.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 2);
const FIRST_SEED = Number(process.env.PROPERTY_SEED ?? 0);
const MEDDLINGS = 12;
const STEPS_LIMIT = 700;
const MEDDLING =
  /^(signal|instrument|axle-counter|ibs|relief|works|block-ticket)\.|^train\.(dis|div|part|push|stable|set|restart)|^(line\.block|working\.sanction)/;

const directory = directoryOf(equippedNetwork());

/** Someone gives one of the commands on equipment, relief and works that the engine offers. */
function meddle(railway, nowMs, { next, pick }) {
  const ground = pick(railway.grounds);
  const { state, layout } = ground;
  const beside = (id) => railway.ground(id).state;
  const offers = membersOf(layout).flatMap((post) =>
    actions(state, post, { beside })
      .filter(({ type, possible }) => possible && MEDDLING.test(type))
      .map((action) => ({ post, ...action })),
  );
  const type = pick([...new Set(offers.map((offer) => offer.type))]);
  const { post, command, needs } = pick(offers.filter((offer) => offer.type === type));
  const typed = {
    train: pick([...state.trains.map(({ train }) => train), `LE/${state.seq}`]),
    km: layout.from.km + Math.ceil(next() * (layout.to.km - layout.from.km - 1)),
    vehicle: 'tower-car',
  };
  const written = Object.fromEntries(needs.map((field) => [field, typed[field] ?? 'Test']));
  const intent = { ...command, ...written };
  if (!preview(state, post, intent, { beside }).possible) return [];
  const section = Object.assign(new Section(layout.id, directory), { state, beside, nowMs });
  section.strict = false;
  section.ok(post, type, { ...intent, id: `meddling-${state.seq}` });
  ground.state = apply(state, section.last);
  railway.observe(section.last);
  return [section.last];
}

test.each([['W-X'], ['X-Y'], ['Y-Z'], ['A-B', 'B-C', 'C-D', 'A-D']].map((ids) => [ids]))(
  'colleagues finish whatever procedures people begin on %s',
  (ids) => {
    for (let seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++) {
      const layouts = directory.layouts.filter(({ id }) => ids.includes(id));
      const railway = new Railway(layouts, { ...PACES.live, repairMs: 100_000 });
      const staffStep = offlineStaff(directory, railway);
      const chance = new Chance(seed);
      const entries = [];
      let nowMs = Date.parse('2026-01-01T04:30:00Z');
      const step = () => entries.push(...staffStep((nowMs += PACES.live.thinkMs)));

      for (let count = 0; count < MEDDLINGS; count++) {
        for (let steps = Math.ceil(chance.next() * 16); steps > 0; steps--) {
          for (const direction of ['up', 'down']) {
            railway.supply(railway.grounds.at(direction === 'up' ? 0 : -1), direction);
          }
          step();
        }
        entries.push(...meddle(railway, nowMs - 1000, chance));
      }
      const isOver = () =>
        railway.registers.every(
          ({ state, waiting }) => isAtRest(state) && waiting.up.length + waiting.down.length === 0,
        );
      for (let steps = 0; steps < STEPS_LIMIT && !isOver(); steps++) step();
      const ending = entries.slice(-25).map(({ section, text }) => `${section} ${text}`);
      expect(isOver(), [`seed ${seed}`, ...ending].join('\n')).toBe(true);
      expect(entries.filter(({ type }) => type === 'refused')).toEqual([]);
    }
  },
);
