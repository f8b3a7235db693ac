/** LR 2: a post changes hands only over a list of everything that is open. */
import { useState, type ReactNode } from 'react';
import { isInterrupted, trainsInCharge, type Action, type Check } from '../../protocol/index.js';
import { Checklist, unticked, type Item } from '../actions/Checklist.js';
import { Commit } from '../actions/Commit.js';
import { usePending, useSending, type Order } from '../actions/sending.js';
import { useTicks } from '../actions/ticks.js';
import { Refused, Why } from '../actions/Why.js';
import { ByName } from '../alone/ByName.js';
import { Handovers } from '../alone/Handovers.js';
import { Holdings } from '../alone/Holdings.js';
import { t } from '../i18n/index.js';
import { sayCheck } from '../i18n/say.js';
import { Situation, Working } from '../section/Situation.js';
import { Crew } from '../section/Crew.js';
import { sectionName } from '../section/words.js';
import { useSession, useViews } from '../session/context.js';
import { actionsOf, type SectionView } from '../session/view.js';
import { testSound } from '../shell/alarm.js';
import { Lacks } from '../shell/Lacks.js';
import { Dialog } from '../ui/Dialog.js';
import { Icon } from '../ui/Icon.js';
import { useColumns } from './columns.js';

const actionOf = (view: SectionView, type: Action['type']): Action | undefined =>
  actionsOf(view).find((action) => action.type === type);

/** One act for all of the station's sections, and for any stretch that it is an end of. */
export function TakeDuty(): ReactNode {
  const { post } = useSession().identity;
  const views = useViews();
  const checksIn = (view: SectionView): Check[] => actionOf(view, 'duty.take')?.checks ?? [];
  const checks = [...new Set(views.flatMap(checksIn))].map((name): Item => ({
    name,
    label: sayCheck(name),
    isNeeded: true,
  }));
  const trains = views.flatMap(({ state }) =>
    state.trains.map(({ train, run }): Item => {
      const label = `${t('tick.train', { train })} (${sectionName(state.layout)})`;
      return { name: run, label, isNeeded: true };
    }),
  );
  const items = [...checks, ...trains];
  const ticks = useTicks('duty', '');
  const [wasTried, setWasTried] = useState(false);
  const { refusals, send } = useSending();
  const pending = usePending({ type: 'duty.take' });
  const free = views.filter((view) => actionOf(view, 'duty.take')?.possible);
  const refusal = views.map((view) => actionOf(view, 'duty.take')?.refusal).find(Boolean);

  async function take(): Promise<void> {
    setWasTried(true);
    if (unticked(items, ticks).length > 0) return;
    testSound();
    const orders = free.map((view): Order => [
      view,
      { type: 'duty.take', trains: trainsInCharge(view.state, post), checks: checksIn(view) },
    ]);
    if (await send(...orders)) ticks.clear();
  }

  return (
    <section
      className="card stack step urgent act take-duty"
      aria-label={t('act.duty.take')}
      data-action="duty.take"
    >
      <header>
        <p className="eyebrow">{t('handover')}</p>
        <h2>{t('act.duty.take')}</h2>
      </header>
      <p>{t('handover.advice')}</p>
      <Handovers states={views.map(({ state }) => state)} post={post} />
      {free.length > 0 && (
        <Checklist
          legend={t(checks.length > 0 ? 'checks' : 'handover.trains')}
          items={items}
          ticks={ticks}
          wasTried={wasTried}
        />
      )}
      {refusal && (
        <p className="note caution">
          <Why refusal={refusal} />
        </p>
      )}
      <Refused refusals={refusals} />
      <Commit
        className="large call"
        purpose="take"
        pending={pending}
        isBarred={free.length === 0}
        onPress={() => void take()}
      >
        {t('act.duty.take')}
      </Commit>
      <p className="small muted with-icon">
        <Icon name="sound" />
        {t('handover.sound')}
      </p>
      <Lacks />
    </section>
  );
}

export function LeaveDuty({ onClose }: { onClose: () => void }): ReactNode {
  const { post } = useSession().identity;
  const all = useViews();
  const views = all.filter(({ log }) => !log);
  const { refusals, send } = useSending();
  const pending = usePending({ type: 'duty.leave' });
  const columns = useColumns();
  const held = views.filter((view) => actionOf(view, 'duty.leave')?.possible);
  const refusal = views.map((view) => actionOf(view, 'duty.leave')?.refusal).find(Boolean);
  const hasLog = views.length < all.length;
  const leave = async (): Promise<void> => {
    if (await send(...held.map((view): Order => [view, { type: 'duty.leave' }]))) onClose();
  };
  return (
    <Dialog title={t('handover')} onClose={onClose}>
      <div className="stack">
        {columns.map((view) => (
          <section key={view.id} className="stack">
            <header className="row">
              <h3>{sectionName(view.state.layout)}</h3>
              <Working view={view} />
            </header>
            <Crew view={view} except={post} />
            {isInterrupted(view.state) && <Holdings view={view} post={post} />}
            <Situation view={view} isWhole />
          </section>
        ))}
        {hasLog && <ByName onDone={onClose} />}
        {(!hasLog || held.length > 0) && (
          <>
            <p className="note">
              {held.length === 0 && refusal ? <Why refusal={refusal} /> : t('handover.leaving')}
            </p>
            <Refused refusals={refusals} />
            <Commit
              className="large primary"
              purpose="leave"
              pending={pending}
              isBarred={held.length === 0}
              onPress={() => void leave()}
            >
              {t('act.duty.leave')}
            </Commit>
          </>
        )}
      </div>
    </Dialog>
  );
}
