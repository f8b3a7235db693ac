/** LR 14: a log outlasts the token and the shift, so it changes hands by name. */
import { useState, type ReactNode } from 'react';
import { dutyAt } from '../../protocol/index.js';
import { Checklist, unticked, type Item } from '../actions/Checklist.js';
import { Commit } from '../actions/Commit.js';
import { Field } from '../actions/Field.js';
import { read } from '../actions/read.js';
import { useSending, type Order } from '../actions/sending.js';
import { useTicks } from '../actions/ticks.js';
import { Refused } from '../actions/Why.js';
import { t } from '../i18n/index.js';
import { sectionName } from '../section/words.js';
import { useKept, useServed, useSession, useViews } from '../session/context.js';
import { testSound } from '../shell/alarm.js';
import { Icon } from '../ui/Icon.js';

/** The logs of which this person has said, in this tab, who keeps them. */
function useVouched(): [ids: string[], vouch: () => void] {
  const [ids = [], setIds] = useKept<string[]>('vouched');
  const open = useViews().flatMap(({ log }) => log?.kept.id ?? []);
  return [ids, () => setIds(open)];
}

/** One act for all of the station's open logs. */
export function ByName({ onDone }: { onDone: () => void }): ReactNode {
  const views = useViews().filter(({ log }) => log);
  const [typed = '', setTyped] = useKept<string>('relief');
  const [, vouch] = useVouched();
  const ticks = useTicks('by name', '');
  const [wasTried, setWasTried] = useState(false);
  const { refusals, send } = useSending();
  const items = views.flatMap(({ id, state }) =>
    state.trains.map(({ train, run }): Item => {
      const label = `${t('tick.train', { train })} (${sectionName(state.layout)})`;
      return { name: `${id} ${run}`, label, isNeeded: true };
    }),
  );
  const reading = read('text', typed, { nowMs: 0, timeZone: 'UTC' });

  async function handOver(): Promise<void> {
    setWasTried(true);
    if ('fault' in reading || unticked(items, ticks).length > 0) return;
    testSound();
    const orders = views.map((view): Order => {
      const trains = view.state.trains.map(({ train }) => train);
      return [view, { type: 'alone.handover', name: String(reading.value), trains }];
    });
    if (!(await send(...orders))) return;
    ticks.clear();
    setTyped(undefined);
    vouch();
    onDone();
  }

  const input = { field: 'name', name: 'name', label: t('field.name') };
  return (
    <form
      className="stack act step"
      data-action="alone.handover"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        void handOver();
      }}
    >
      <h3>{t('act.alone.handover')}</h3>
      <p>{t('log.handover')}</p>
      <Field
        input={{ ...input, kind: 'text', isNeeded: true, isFolded: false }}
        value={typed}
        fault={wasTried && 'fault' in reading ? reading.fault : undefined}
        onChange={setTyped}
      />
      <Checklist legend={t('handover.trains')} items={items} ticks={ticks} wasTried={wasTried} />
      <Refused refusals={refusals} />
      <Commit className="large primary" purpose="hand over">
        {t('do.alone.handover')}
      </Commit>
    </form>
  );
}

/** Asks who is at the desk, when no sign-in says that it is the log's keeper. */
export function WhoKeeps({ onHandOver }: { onHandOver: () => void }): ReactNode {
  const { identity, isUnsigned } = useSession();
  const { post, staff } = identity;
  const isSignedOut = useServed().some(
    ({ link }) => link.state === 'signed-out' || (isUnsigned && link.state !== 'live'),
  );
  const [vouched, vouch] = useVouched();
  const keeper = useViews()
    .filter(({ log }) => log && !vouched.includes(log.kept.id))
    .map(({ state }) => dutyAt(state, post))
    .find((duty) => isSignedOut || duty?.staff !== staff);
  if (!keeper) return null;
  const { name } = keeper;
  return (
    <div className="banner who-keeps" role="status">
      <Icon name="person" />
      <p>{t('log.who', { name })}</p>
      <button type="button" className="button compact" onClick={vouch}>
        {t('log.who.same', { name })}
      </button>
      <button type="button" className="button compact call" onClick={onHandOver}>
        {t('act.alone.handover')}
      </button>
    </div>
  );
}
