/** LR 13: whether a train may enter a line that is occupied or blocked, and what it will meet there. */
import { noDanger, type Objection } from '../../engine/guards.js';
import { alongFrom, placeOf, receiverOf } from '../../network/layout.js';
import { refuse } from '../../refusals/index.js';
import type { Mission, Run } from '../../schemas/parts.js';
import type { Refusal } from '../../schemas/receipts.js';
import type { State, Train } from '../../schemas/state.js';
import {
  blocksOn,
  convoyOf,
  hasLeft,
  numbersOf,
  openTrain,
  trainsOn,
} from '../../state/queries.js';

type Way = Omit<Run, 'run'>;

/** The train that one entering this way would meet first, of those that run in each direction. */
const nearest = (state: State, { line, direction }: Way): Train[] =>
  trainsOn(state, line).filter(
    (train) =>
      convoyOf(state, train)[train.direction === direction ? 'behind' : 'ahead'].length === 0,
  );

/**
 * Relief may meet only a disabled train. Others may be beyond that one, unless they are heading for
 * it and it is to be taken their way. Anything else has the line to itself.
 */
function inTheWay(
  state: State,
  way: Way,
  { purpose, clearsTo }: Pick<Mission, 'purpose' | 'clearsTo'>,
): Train[] {
  const trains = trainsOn(state, way.line);
  if (purpose !== 'relief') return trains;
  const first = nearest(state, way);
  const goesThrough = clearsTo === placeOf(receiverOf(state.layout, way.direction));
  return trains.filter(
    (train) =>
      train.backing !== null ||
      (!train.disabled &&
        (first.includes(train) ||
          !hasLeft(train) ||
          train.mission !== null ||
          (goesThrough && train.direction !== way.direction))),
  );
}

function isPathKnown(
  state: State,
  way: Way,
  mission: Pick<Mission, 'purpose' | 'clearsTo'>,
): Objection {
  const trains = numbersOf(inTheWay(state, way, mission));
  return trains.length > 0 ? refuse('may-be-moving', { line: way.line, trains }) : undefined;
}

export type Obstruction = Pick<Mission, 'km' | 'relieves'>;

/** The first obstruction, and the first disabled train, that it will meet; or why it may not go. */
export function obstructionFor(
  state: State,
  way: Way,
  mission: Pick<Mission, 'purpose' | 'clearsTo'>,
): Obstruction | Refusal {
  const { line, train } = way;
  const along = alongFrom(state.layout, way.direction);
  const stranded = trainsOn(state, line)
    .flatMap(({ train, disabled }) =>
      disabled && mission.purpose === 'relief' ? { train, km: disabled.km } : [],
    )
    .sort((one, other) => along(one.km) - along(other.km));
  const blocked = blocksOn(state, line).flatMap(({ km, toKm }) => [km, toKm ?? km]);
  const [km] = [...blocked, ...stranded.map((each) => each.km)].sort(
    (one, other) => along(one) - along(other),
  );
  if (km === undefined) {
    return refuse(mission.purpose === 'relief' ? 'nothing-to-relieve' : 'line-not-blocked', {
      line,
    });
  }
  return (
    noDanger(state) ??
    (openTrain(state, train) && refuse('train-already-open', { train })) ??
    isPathKnown(state, way, mission) ?? { km, relieves: stranded[0]?.train ?? null }
  );
}
