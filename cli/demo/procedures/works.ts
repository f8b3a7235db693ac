/** A tower car in a blocked line, and a light engine on a block ticket. They then go as any train. */
import { despatcherOf, placeOf } from '../../../protocol/index.js';
import { attempt, leads, type Habit } from '../desk.js';
import type { Ground } from '../ground.js';

/** A change of working would spoil a vehicle that a colleague is about to send. */
export const isSendingAVehicle = ({ state, people, layout }: Ground): boolean =>
  state.trains.some(
    ({ mission, departure, spoiled, direction }) =>
      mission && !departure && !spoiled && !people.has(despatcherOf(layout, direction)),
  );

export const sendVehicle: Habit = (desk) => {
  const { section, ground, post } = desk;
  const { works } = ground;
  const { messages, seq } = section.state;
  if (!works || works.run || messages.some(({ type }) => type === 'working.propose')) {
    return undefined;
  }
  const { kind, line } = works;
  if (kind === 'block-ticket') {
    const engine = { train: `LE/${seq % 1000}`, line, vehicle: 'light-engine' } as const;
    const reason = 'The engine is wanted at the other station';
    return attempt(desk, { type: 'block-ticket.propose', ...engine }, { reason });
  }
  const car = { train: `TC/${seq % 1000}`, line, vehicle: kind, clearsTo: placeOf(post) };
  return leads(desk) ? attempt(desk, { type: 'works.propose', ...car }) : undefined;
};
