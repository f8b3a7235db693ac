/** Defective and disconnected signals. The engine adds what each train needs to pass one. */
import { masterOf, receiverOf } from '../../../protocol/index.js';
import type { CommandBody, Layout, SignalLayout, State, Train } from '../../../protocol/index.js';
import { directionAt, ibsFor, isApproach, isLastStop } from '../../../protocol/network/signals.js';
import { adviseFor, attempt, firstOf, previewAs, type Desk, type Habit } from '../desk.js';
import { REASONS } from '../mishaps.js';
import { hasReached, hasRun, victimOf } from '../running.js';

const MISHAPS = [
  'approach-signal',
  'stuck-signal',
  'last-stop-signal',
  'disconnection',
  'ibs',
] as const;

export type SignalMishap = (typeof MISHAPS)[number];

const NOTICE_BY = 'JE (Signal)';

/** The signals that a trouble can befall. */
export const signalsFor = (layout: Layout, mishap: SignalMishap): SignalLayout[] =>
  (layout.signals ?? []).filter((signal) => {
    if (mishap === 'ibs' || signal.kind === 'ibs') return mishap === signal.kind;
    if (mishap === 'last-stop-signal') return isLastStop(layout, signal);
    return mishap === 'disconnection' || isApproach(signal);
  });

/** The defects and notices that count as one trouble, whoever entered them. */
export function reportsOf(state: State, mishap: SignalMishap): { seq: number; at: string }[] {
  const { defects, disconnections } = state.equipment;
  return defects.flatMap((defect) => {
    const signal = state.layout.signals?.find(({ id }) => id === defect.signal);
    const notice = disconnections.find((each) => each.signal === defect.signal);
    if (notice) return mishap === 'disconnection' ? [defect, notice] : [];
    if (!signal || signal.kind === 'ibs') return mishap === 'ibs' ? defect : [];
    if (defect.fault === 'stuck-off') return mishap === 'stuck-signal' ? defect : [];
    return mishap === (isApproach(signal) ? 'approach-signal' : 'last-stop-signal') ? defect : [];
  });
}

/** A sound signal at a colleague's station. An IBS is found out by the train that comes to it. */
function signalBefallen(desk: Desk, mishap: SignalMishap): SignalLayout | undefined {
  const { layout, people, state, mishaps } = desk.ground;
  if (!mishaps.unreported.has(mishap)) return undefined;
  if (mishap === 'ibs') {
    const train = victimOf(desk.ground, mishap);
    const ibs = train && ibsFor(layout, train);
    return train && ibs?.km !== undefined && hasReached(desk, train, ibs.km) ? ibs : undefined;
  }
  return signalsFor(layout, mishap).find(
    (signal) =>
      !people.has(masterOf(signal)) &&
      !state.equipment.defects.some((defect) => defect.signal === signal.id),
  );
}

export const reportSignal: Habit = (desk) =>
  firstOf(MISHAPS, (mishap) => {
    const signal = signalBefallen(desk, mishap)?.id;
    const reason = REASONS[mishap];
    if (!signal) return undefined;
    if (mishap === 'disconnection') {
      return attempt(desk, { type: 'signal.disconnect', signal }, { noticeBy: NOTICE_BY, reason });
    }
    const fault = mishap === 'stuck-signal' ? 'stuck-off' : 'failed';
    return attempt(desk, { type: 'signal.defective', signal, fault }, { reason });
  });

/** The defective approach signals for which a train has yet to be given an authority. */
function unauthorisedAt(desk: Desk, train: Train): SignalLayout[] {
  const { layout, equipment } = desk.section.state;
  if (equipment.defects.length === 0 || train.wrongLine || train.mission) return [];
  if (train.disabled || train.backing || !train.departure) return [];
  const receiver = receiverOf(layout, train.direction);
  return (layout.signals ?? []).filter(
    (signal) =>
      isApproach(signal) &&
      directionAt(layout, signal) === train.direction &&
      equipment.defects.some((defect) => defect.signal === signal.id) &&
      previewAs(desk, receiver, { type: 'signal.authorise', train: train.train, signal: signal.id })
        .due,
  );
}

/** The signals at which a train must wait for the SM's word: defective ones, and one that it overran. */
export function signalsAwaited(desk: Desk, train: Train): SignalLayout[] {
  const { layout, equipment } = desk.section.state;
  const overrun = equipment.overruns.find((each) => each.train === train.train);
  const passed = layout.signals?.filter(({ id }) => id === overrun?.signal) ?? [];
  return [...unauthorisedAt(desk, train), ...passed];
}

export const isHeldAtSignal = (desk: Desk, train: Train): boolean =>
  unauthorisedAt(desk, train).length > 0;

/** Either SM may have a gate that the signal protects. */
export const authoriseAtSignal: Habit = (desk) =>
  firstOf(desk.section.state.trains, (train) =>
    firstOf(hasRun(desk, train) ? unauthorisedAt(desk, train) : [], (signal) => {
      const { train: number, run } = train;
      const intent = { type: 'signal.authorise', train: number, run, signal: signal.id } as const;
      const action = previewAs(desk, masterOf(signal), intent);
      return attempt(desk, intent) ?? adviseFor(desk, action, train);
    }),
  );

export const restoreSignal: Habit = (desk) => {
  const { section, ground, nowMs } = desk;
  const { defects, disconnections } = section.state.equipment;
  return firstOf(defects, (defect): CommandBody | undefined => {
    const { signal, seq } = defect;
    const notice = disconnections.find((each) => each.signal === signal);
    if (!ground.isRepaired(notice ?? defect, nowMs)) return undefined;
    const reference = `the signal maintainer's memo ${seq}`;
    return notice
      ? attempt(desk, { type: 'signal.reconnect', signal }, { noticeBy: NOTICE_BY })
      : attempt(desk, { type: 'signal.restore', signal }, { reference });
  });
};
