import type { ReactNode } from 'react';
import type { Action, Gate } from '../../protocol/index.js';
import { useSending } from '../actions/sending.js';
import { useTicks } from '../actions/ticks.js';
import { t } from '../i18n/index.js';
import { gateStanding } from '../section/gates.js';
import type { SectionView } from '../session/view.js';
import { testSound } from '../shell/alarm.js';
import { Lacks } from '../shell/Lacks.js';
import { Heading, Main, Reason, TrainCard } from './Page.js';
import { Scene } from './Scene.js';

/** LR 2: the relief is shown each train that the gate is held for, one at a time. */
export function Duty({
  view,
  gate,
  action,
}: {
  view: SectionView;
  gate: Gate;
  action: Action;
}): ReactNode {
  const { state } = view;
  const ticks = useTicks('duty', '');
  const { refusals, send } = useSending();
  const hold = action.possible && gate.holds.find(({ seq }) => !ticks.ticked.includes(String(seq)));
  const scene = (
    <Scene
      state={state}
      isClosed={gate.reported === 'closed'}
      trains={hold ? [hold] : gate.holds}
    />
  );
  if (hold) {
    return (
      <>
        <div className="page">
          <Heading icon="person">{t('handheld.off-duty')}</Heading>
          {scene}
          <Heading icon="gateClosed">{t('handheld.keep-closed')}</Heading>
          <TrainCard train={hold} state={state} />
        </div>
        <Main icon="lock" onPress={() => ticks.toggle(String(hold.seq))}>
          {t('tick.train', { train: hold.train })}
        </Main>
      </>
    );
  }

  async function take(): Promise<void> {
    testSound();
    const trains = gate.holds.map(({ train }) => train);
    if (await send([view, { type: 'duty.take', trains }])) ticks.clear();
  }
  return (
    <>
      <div className="page">
        <Heading icon="person">{t('handheld.off-duty')}</Heading>
        {scene}
        {gate.holds.length > 0 && <p className="told">{gateStanding(gate)}</p>}
        {action.possible ? <Lacks except="lacks.locks" /> : <Reason refusal={action.refusal} />}
        <Reason refusal={refusals[0]} isRefused />
      </div>
      <Main
        icon="sound"
        sends={action.command}
        isBarred={!action.possible}
        onPress={() => void take()}
      >
        {t('act.duty.take')}
      </Main>
    </>
  );
}
