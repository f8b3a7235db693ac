/** Where each member of a section connects, and what work the section has. */
import {
  controllerOf,
  dutyPostsOf,
  gatemanOf,
  type Layout,
  type Post,
} from '../../../protocol/index.js';
import { boardOf } from '../network.js';
import type { Routine } from './moves.js';
import type { Posting } from './orders.js';

const TSL_ONE_IN = 10;

export const routineOf = (section: number): Routine =>
  section % TSL_ONE_IN === 0 ? 'tsl' : 'trains';

const SDK_BOARDS_ONE_IN = 4;

export const isOnSdk = (kind: Posting['kind'], section: number): boolean =>
  kind === 'mixed' ? boardOf(section) % SDK_BOARDS_ONE_IN === 0 : kind === 'sdk';

export interface Place {
  index: number;
  layout: Layout;
  routine: Routine;
  /** Its five people, then its board's controller. */
  posts: Post[];
  urlOf(post: Post): string;
}

export function placeOf(index: number, layout: Layout, { urls, routine }: Posting): Place {
  const { code } = layout.to;
  const farGates = layout.gates.filter(({ station }) => station === code);
  const farEnd = [`sm:${code}`, ...farGates.map(({ id }) => gatemanOf(id))];
  return {
    index,
    layout,
    routine: routine ?? routineOf(index),
    posts: [...dutyPostsOf(layout), controllerOf(layout)],
    urlOf: (post) => urls[(boardOf(index) + Number(farEnd.includes(post))) % urls.length] ?? '',
  };
}

/** Makes one thing for each post, so that a controller has one socket for his whole board. */
export function onePerPost<Thing>(
  make: (post: Post, url: string) => Thing,
): (post: Post, place: Place) => Thing {
  const made = new Map<Post, Thing>();
  return (post, place) => {
    const thing = made.get(post) ?? make(post, place.urlOf(post));
    made.set(post, thing);
    return thing;
  };
}
