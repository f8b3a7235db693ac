/** LR 13: whether a train may enter a line that is occupied or blocked, and what it will meet there. */
import { noDanger, type Objection } from '../../engine/guards.js';
import { alongFrom, placeOf, receiverOf } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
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
import { sectionsAhead, stretchOf, type Registers } from '../stretch/view.js';

type Errand = Pick<Mission, 'purpose' | 'clearsTo'>;
type Way = Omit<Run, 'run'>;

const goesThrough = ({ layout }: State, { direction }: Way, { clearsTo }: Errand): boolean =>
  clearsTo === placeOf(receiverOf(layout, direction));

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
function inTheWay(state: State, way: Way, errand: Errand): Train[] {
  const trains = trainsOn(state, way.line);
  if (errand.purpose !== 'relief') return trains;
  const first = nearest(state, way);
  return trains.filter(
    (train) =>
      train.backing !== null ||
      (!train.disabled &&
        (first.includes(train) ||
          !hasLeft(train) ||
          train.mission !== null ||
          (goesThrough(state, way, errand) && train.direction !== way.direction))),
  );
}

function isPathKnown(state: State, way: Way, errand: Errand): Objection {
  const trains = numbersOf(inTheWay(state, way, errand));
  return trains.length > 0 ? refuse('may-be-moving', { line: way.line, trains }) : undefined;
}

function hasOwnNumber(state: State, train: string): Objection {
  const open = openTrain(state, train);
  return open && refuse(open.disabled ? 'needs-own-number' : 'train-already-open', { train });
}

/** In the order in which it would come to them. A long block is met at its nearer end. */
function obstructionsIn(state: State, { line, direction }: Way, errand: Errand): Mission['meets'] {
  const along = alongFrom(state.layout, direction);
  const blocked = blocksOn(state, line).map(({ km, toKm }) => ({
    km: toKm !== null && along(toKm) < along(km) ? toKm : km,
    train: null,
  }));
  const stranded = trainsOn(state, line).flatMap(({ train, disabled }) =>
    disabled && errand.purpose === 'relief' ? { km: disabled.km, train } : [],
  );
  return [...blocked, ...stranded].sort((one, other) => along(one.km) - along(other.km));
}

export type Obstruction = Pick<Mission, 'km' | 'relieves' | 'meets' | 'elsewhere'>;

function inSection(state: State, way: Way, errand: Errand): Obstruction | undefined {
  const all = obstructionsIn(state, way, errand);
  const goal = all.find(({ train }) => train !== null);
  const turnsBack = goal && !goesThrough(state, way, errand);
  const meets = turnsBack ? all.slice(0, all.indexOf(goal) + 1) : all;
  return all[0] && { km: all[0].km, relieves: goal?.train ?? null, meets, elsewhere: null };
}

/** SR 6.02.1(4): it may run through any section of a stretch, on its way to or from the place. */
function inStretch(setting: Registers, way: Way, errand: Errand): Obstruction | undefined {
  const view = stretchOf(setting);
  if (!view || isRefusal(view) || !goesThrough(setting.state, way, errand)) return;
  const ahead = sectionsAhead(view, setting.state, way.direction);
  for (const section of [...ahead, ...view.sections]) {
    const [first] = obstructionsIn(section, way, errand);
    if (first) return { km: first.km, relieves: null, meets: [], elsewhere: section.layout.id };
  }
  return undefined;
}

/** What it will meet; or why it may not go. */
export function obstructionFor(
  setting: Registers,
  way: Way,
  errand: Errand,
): Obstruction | Refusal {
  const { state } = setting;
  const { line, train } = way;
  const found = inSection(state, way, errand) ?? inStretch(setting, way, errand);
  if (!found) {
    return refuse(errand.purpose === 'relief' ? 'nothing-to-relieve' : 'line-not-blocked', {
      line,
    });
  }
  return noDanger(state) ?? hasOwnNumber(state, train) ?? isPathKnown(state, way, errand) ?? found;
}
