/** A load generator: a process of simulated staff that takes orders from the benchmark. */
import { messageOf } from '../../../server/errors.js';
import { layoutsOf, SOCKETS_A_SECTION } from '../network.js';
import { bareSeating } from './bare-seats.js';
import { bareSocket } from './bare-socket.js';
import { Crew } from './crew.js';
import { Flood } from './flood.js';
import type { Order, Posting } from './orders.js';
import { isOnSdk, placeOf, type Place } from './posting.js';
import { sdkSeating, timeJoins, type Screens } from './sdk-seats.js';
import { hurry, keepTo, type Hand } from './spells.js';
import { clockMs, Tally } from './tally.js';
import { thinSockets } from './thin-socket.js';

const SECTIONS_AT_ONCE = 8;

/** A round of TSL has this many times the moves of an ordinary train. */
const TSL_LENGTH = 7;

const places = new Map<number, Place>();
const hands = new Map<number, Hand>();
let tally = new Tally();
let secret = '';

const screens: Screens = {
  onLink(isLive) {
    if (isLive) tally.peaks.liveAtMs = clockMs();
    else tally.counts.stale++;
  },
  onLoss: () => tally.refuse('DIVERGED (an entry that was seen is lost)'),
};

function hiring({ kind }: Posting): (place: Place) => Promise<Hand> {
  if (kind === 'flood') return (place) => Flood.open(place, secret);
  const sdk = sdkSeating(secret, screens);
  const bare = bareSeating(secret, kind === 'mixed' ? thinSockets(screens) : bareSocket);
  return async (place) => new Crew(await (isOnSdk(kind, place.index) ? sdk : bare)(place));
}

async function connect(posting: Posting): Promise<void> {
  secret = posting.secret;
  const hire = hiring(posting);
  for (const [position, layout] of layoutsOf(posting.sections).entries()) {
    const index = posting.sections[position] ?? 0;
    places.set(index, placeOf(index, layout, posting));
  }
  const waiting = places.values();
  const lanes = Array.from({ length: SECTIONS_AT_ONCE }, async () => {
    for (const place of waiting) hands.set(place.index, await hire(place));
  });
  await Promise.all(lanes);
}

/** Everyone takes duty, and then sections start at different points of their cycles. */
function movesOf(section: number, spread: number): number {
  const hasTsl = places.get(section)?.routine === 'tsl';
  return SOCKETS_A_SECTION + ((section * 37) % (spread * (hasTsl ? TSL_LENGTH : 1)));
}

async function obey(order: Order): Promise<void> {
  if (order.do === 'connect') return connect(order.posting);
  if (order.do === 'work') return keepTo(order.schedule, hands, tally);
  if (order.do === 'prepare') {
    return hurry((section) => movesOf(section, order.spread), order.patienceMs, hands, tally);
  }
  for (const place of places.values()) {
    await timeJoins(secret, place, order.times, (ms) => tally.record('latency', ms));
  }
}

process.on('message', (order: Order) => {
  tally = new Tally();
  obey(order).then(
    () => process.send?.(tally.pack()),
    (error: unknown) => {
      console.error(messageOf(error));
      process.exit(1);
    },
  );
});
