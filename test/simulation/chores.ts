/** What an SM owes his console: the trains on his paper, and the messages that they bring. */
import { reckon } from '../../protocol/index.js';
import { canTalk, takeDown } from './telephone.js';

const isSame = (one, other) => one.train === other.train && one.direction === other.direction;

/** The movement that an entry reports, as its own post saw it. */
export function eventIn({ type, data }) {
  if (type === 'offline.enter') return data.event;
  if (type === 'train.depart') return 'left';
  if (type === 'train.arrive') return 'arrived';
  const isBack = type === 'train.return' || (type === 'interruption.withdraw' && data.hadLeft);
  return isBack ? 'returned' : undefined;
}

/** The rows of his paper that his console lacks, or still waits for. */
function owed(master) {
  const { state, device, paper } = master;
  const { log } = device;
  const seenSeq = log?.kept.base.head.seq ?? state.seq;
  const { unsettled } = state.offline;
  const { trains } = reckon(state);
  return paper.flatMap((row) => {
    const isEntered =
      master.entered.get(`${row.train} ${row.event}`) <= seenSeq ||
      unsettled?.movements.some((each) => isSame(each, row) && each.event === row.event);
    const lacks = row.event === 'left' ? 'left' : 'ended';
    const isGap = trains.some((each) => isSame(each, row) && !each[lacks]);
    const isMissing = !isEntered || (isGap && !(log && row.event === 'left'));
    const open = state.trains.find((each) => isSame(each, row));
    const isOut = row.event !== 'left' && open?.departure && (log || !unsettled);
    return isMissing || isOut ? [{ ...row, isMissing, open }] : [];
  });
}

function waysToEnter({ device }, { train, event, line, at, isMissing, open }) {
  const occurredAt = new Date(Math.min(Date.parse(at), device.now())).toISOString();
  const fromPaper = isMissing ? [{ type: 'offline.enter', train, event, occurredAt }] : [];
  if (event === 'left') return fromPaper;
  const usual =
    event === 'returned'
      ? ['interruption.withdraw', 'train.return']
      : ['train.admit', 'train.arrive'];
  const ways = open?.departure ? usual.map((type) => ({ type, train })) : [];
  if (event === 'returned') return [...ways, ...fromPaper];
  const irregular = { type: 'train.arrive', train, irregular: 'Unannounced', checks: ['complete'] };
  const sight = isMissing ? [{ type: 'interruption.sight', train, line }] : [];
  return [...ways, ...sight, ...(device.log && open ? [] : fromPaper), irregular];
}

/** A row that is there twice goes. So does one with the wrong time, if the order is disputed. */
function wrongRow({ state, paper }) {
  const rows = state.offline.unsettled?.movements.filter(({ struck }) => !struck) ?? [];
  const isDisputed = reckon(state).objection?.reason === 'last-trains-differ';
  return rows.find((row, index) => {
    const isIt = (each) => isSame(each, row) && each.event === row.event;
    const own = paper.find(isIt);
    return own && (rows.findIndex(isIt) < index || (isDisputed && own.at !== row.at));
  });
}

async function enterMessage(master) {
  const { carrier, state, world } = master;
  if (!carrier || state.alone?.lastIn?.train !== carrier.train || state.alone.lastIn.copied)
    return false;
  const { code, madeAt, grants, asks, pn, lineClearPn } = carrier.message;
  const typed = { type: 'carried.enter', code };
  const copied = {
    type: 'carried.copy',
    madeAt,
    grants,
    asks,
    theirPn: pn,
    answers: lineClearPn ?? 0,
  };
  return (world.chance.odds(0.8) && (await master.tries(typed))) || master.tries(copied);
}

/** He asks after a train of his that has not been reported, and is told from the other's paper. */
async function askAfter(master) {
  const { other, state, world, outwards } = master;
  const unreported = reckon(state).trains.find(
    ({ train, direction, ended }) =>
      !ended && other.hasSeen(train, direction === outwards ? 'arrived' : 'returned'),
  );
  if (!unreported) return false;
  const { train, direction } = unreported;
  const isOpen = direction === outwards && state.trains.some((each) => isSame(each, unreported));
  const event = direction === outwards ? 'arrived' : 'returned';
  return takeDown(
    master,
    other.post,
    isOpen
      ? { type: 'train.arrive', train, pn: 100 + world.chance.below(900) }
      : { type: 'offline.enter', train, event },
  );
}

/** Whether his console has all that he could tell it. He exchanges T/I 602 only then. */
export const isUpToDate = (master) => !owed(master).some(({ isMissing }) => isMissing);

/** Does the first thing that he owes, and says whether there was one. */
export async function doChore(master) {
  const { device, state, post } = master;
  const isOnServer = !device.log;
  if (isOnServer && (!device.isLinked || device.waiting > 0)) return false;
  if (!state.duty.some((duty) => duty.post === post)) return master.tries({ type: 'duty.take' });
  if (isOnServer && master.hasLostLog) return master.tries({ type: 'offline.lost' });
  const wrong = isOnServer && wrongRow(master);
  if (wrong) return master.tries({ type: 'offline.strike', row: wrong.row });
  for (const row of owed(master)) {
    for (const way of waysToEnter(master, row)) if (await master.tries(way)) return true;
  }
  if (!master.world.happens('dawdling', 0.23) && (await enterMessage(master))) return true;
  return canTalk(master) && askAfter(master);
}
