/** For each trouble: the sections that it suits, what it does on the ground, and how it stands. */
import { despatcherOf, linesOf, masterOf, opposite } from '../../protocol/index.js';
import type { Layout, Line, Trouble, TroubleKind } from '../../protocol/index.js';
import { usualLine } from '../../protocol/network/layout.js';
import { hasAxleCounters, hasIbs, isApproach } from '../../protocol/network/signals.js';
import { leaderOf } from './desk.js';
import type { Ground, Obstruction, Works } from './ground.js';
import type { Mishap } from './mishaps.js';
import { reportsOf, signalsFor, type SignalMishap } from './procedures/signals.js';
import { middleKm } from './running.js';

interface Kind {
  /** What a section must have for it, if this one has not. */
  lacks?: (layout: Layout) => string | false;
  barredBy?: (ground: Ground) => Trouble['barredBy'];
  status: (ground: Ground, nowMs: number) => Trouble['status'];
  cause: (ground: Ground, line?: Line) => void;
  mend: (ground: Ground) => void;
}

export const railFracture = (
  { layout }: Ground,
  line = linesOf(layout)[0] ?? 'up',
): Obstruction => ({ line, km: middleKm(layout), cause: 'Rail fracture' });

const statusOf = (isActive: boolean, isInRegister: boolean): Trouble['status'] =>
  isActive ? 'active' : isInRegister ? 'mending' : 'none';

const befall =
  (mishap: Mishap) =>
  ({ mishaps, state }: Ground): void =>
    void mishaps.unreported.set(mishap, state.seq);

const needsLeader = (ground: Ground): Trouble['barredBy'] =>
  leaderOf(ground) ? undefined : 'masters';

const isObstructed = (ground: Ground, nowMs: number): boolean =>
  ground.obstruction !== undefined ||
  ground.state.blocks.some((block) => !ground.isMended(block, nowMs));

const isDisrupted = ({ obstruction, state }: Ground): boolean =>
  obstruction !== undefined || state.blocks.length > 0 || state.working.tsl !== null;

const obstruction: Kind = {
  status(ground, nowMs) {
    if (isObstructed(ground, nowMs)) return 'active';
    // TSL for an obstruction elsewhere in a stretch is that section's trouble.
    const isElsewhere = ground.stretch?.sections.some((other) => isObstructed(other, nowMs));
    return statusOf(false, isElsewhere ? ground.state.blocks.length > 0 : isDisrupted(ground));
  },
  cause: (ground, line) => void (ground.obstruction = railFracture(ground, line)),
  mend: (ground) => ground.mendLine(),
};

const failure: Omit<Kind, 'cause'> = {
  status(ground, nowMs) {
    const { instrumentFault, mishaps, state } = ground;
    const hasFailed = state.working.failure !== null;
    const isActive =
      instrumentFault ||
      mishaps.unreported.has('signal-failure') ||
      (hasFailed && !ground.isFailureMended(nowMs));
    return statusOf(isActive, hasFailed);
  },
  mend: (ground) => ground.mendFailure(),
};

const signalFault = (mishap: SignalMishap, needs: string): Kind => ({
  lacks: (layout) => signalsFor(layout, mishap).length === 0 && needs,
  barredBy: ({ layout, people }) =>
    signalsFor(layout, mishap).every((signal) => people.has(masterOf(signal)))
      ? 'masters'
      : undefined,
  status(ground, nowMs) {
    const reports = reportsOf(ground.state, mishap);
    const isBroken = reports.some((report) => !ground.isRepaired(report, nowMs));
    return statusOf(ground.mishaps.unreported.has(mishap) || isBroken, reports.length > 0);
  },
  cause: befall(mishap),
  mend({ mishaps, state }) {
    mishaps.unreported.delete(mishap);
    for (const { seq } of reportsOf(state, mishap)) mishaps.mended.add(seq);
  },
});

const axleCounter: Kind = {
  lacks: (layout) => !hasAxleCounters(layout) && 'axle counters',
  barredBy: needsLeader,
  status(ground, nowMs) {
    const lines = ground.state.equipment.axleCounters;
    const isBroken = lines.some((line) => !ground.isAxleCounterMended(line, nowMs));
    return statusOf(ground.mishaps.unreported.has('axle-counter') || isBroken, lines.length > 0);
  },
  cause: befall('axle-counter'),
  mend({ mishaps }) {
    mishaps.unreported.delete('axle-counter');
    mishaps.axleCounters.clear();
  },
};

/** It befalls the next train, and can be called off only until then. */
const incident = (mishap: Mishap, isUnderWay: (ground: Ground) => boolean): Kind => ({
  barredBy: needsLeader,
  status: (ground) => statusOf(ground.mishaps.unreported.has(mishap), isUnderWay(ground)),
  cause: befall(mishap),
  mend: ({ mishaps }) => void mishaps.unreported.delete(mishap),
});

const breakdown = (mishap: Mishap): Kind =>
  incident(mishap, ({ state: { trains } }) =>
    trains.some(
      ({ disabled, backing, mission }) => (disabled ?? backing) || mission?.purpose === 'relief',
    ),
  );

/** The line is the one that a colleague's vehicle can enter: a block ticket is for going against it. */
const works = (kind: Works['kind'], cause: string): Kind => ({
  barredBy: (ground) =>
    (ground.stretch ?? ground).sections.some(isDisrupted) ? 'block' : needsLeader(ground),
  status: ({ works }) => statusOf(works?.kind === kind && !works.run, works?.kind === kind),
  cause(ground) {
    const { layout } = ground;
    const outwards = ground.people.has(despatcherOf(layout, 'up')) ? 'down' : 'up';
    const line = usualLine(layout, kind === 'tower-car' ? outwards : opposite(outwards));
    ground.obstruction = { line, km: middleKm(layout), cause };
    ground.works = { kind, line };
  },
  mend: (ground) => ground.mendLine(),
});

const IBS = 'intermediate block signal';

/** A silent gateman is not here, since it is his connection that fails and not the ground. */
export const KINDS: Record<Exclude<TroubleKind, 'silence'>, Kind> = {
  obstruction,
  instrument: {
    ...failure,
    lacks: ({ system }) => system !== 'absolute' && 'block instrument',
    cause: (ground) => void (ground.instrumentFault = true),
  },
  'signal-failure': {
    ...failure,
    lacks: ({ system }) => system !== 'automatic' && 'automatic signals',
    cause: befall('signal-failure'),
  },
  'approach-signal': signalFault('approach-signal', 'approach signal in the network file'),
  'stuck-signal': signalFault('stuck-signal', 'approach signal in the network file'),
  'last-stop-signal': signalFault('last-stop-signal', 'last stop signal in the network file'),
  disconnection: signalFault('disconnection', 'station signal in the network file'),
  overrun: {
    ...incident('overrun', ({ state }) => state.equipment.overruns.length > 0),
    lacks: ({ signals = [] }) => !signals.some(isApproach) && 'approach signal in the network file',
  },
  following: {
    ...incident('following', ({ state }) => state.trains.some(({ ibs }) => ibs === 'short')),
    lacks: (layout) => !hasIbs(layout) && IBS,
  },
  ibs: signalFault('ibs', IBS),
  'axle-counter': axleCounter,
  disabled: breakdown('disabled'),
  divided: breakdown('divided'),
  'push-back': breakdown('push-back'),
  'tower-car': works('tower-car', 'Renewal of the overhead wire'),
  'block-ticket': {
    ...works('block-ticket', 'Track under repair'),
    lacks: ({ lines }) => lines === 'single' && 'second line, which a block ticket needs',
  },
};
