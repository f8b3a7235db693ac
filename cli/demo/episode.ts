import type { Section } from '../../client-sdk/index.js';
import type { Direction } from '../../protocol/index.js';
import { printHeading } from './printer.js';
import type { Railway } from './railway.js';
import { railFracture } from './trouble-kinds.js';

/** Makes things happen on the ground, and tells the story. The staff do the rest by themselves. */
export async function playEpisode(section: Section, railway: Railway): Promise<void> {
  const { id, state } = section;
  const { from, to } = state.layout;
  const ground = railway.ground(id);

  async function trainThrough(direction: Direction): Promise<void> {
    const since = section.state.seq;
    railway.supply(ground, direction);
    await section.until(
      ({ state: { lastArrival } }) =>
        lastArrival?.direction === direction && lastArrival.seq > since,
    );
  }

  printHeading(`1. Normal working between ${from.name} and ${to.name}.`);
  await trainThrough('up');

  printHeading(
    '2. A keyman finds a broken rail on the up line. The SMs introduce temporary single line working (TSL) on the down line.',
  );
  ground.obstruction = railFracture(ground, 'up');
  railway.supply(ground, 'up');
  await section.until(({ state }) => state.working.tsl?.phase === 'wrong-line');

  printHeading(
    '3. An up train goes over the down line, against its direction. One Private Number is misheard.',
  );
  ground.mishears = true;
  await trainThrough('up');

  printHeading('4. The line is turned, for a down train.');
  await trainThrough('down');

  printHeading('5. The rail is mended, and normal working resumes.');
  ground.mendLine();
  await section.until(({ state }) => !state.working.tsl);

  printHeading('6. The first train over the mended line is cautioned.');
  await trainThrough('up');
}
