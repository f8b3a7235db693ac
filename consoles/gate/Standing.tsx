import type { ReactNode } from 'react';
import { pnAt, type Action, type CommandBody, type Gate, type Hold } from '../../protocol/index.js';
import { subjectOf } from '../actions/names.js';
import { useSending } from '../actions/sending.js';
import { t } from '../i18n/index.js';
import { gateFaults } from '../section/gates.js';
import { workingsOf } from '../section/words.js';
import { useKept } from '../session/context.js';
import { actionsOf, type SectionView } from '../session/view.js';
import { testSound } from '../shell/alarm.js';
import { Icon } from '../ui/Icon.js';
import { Heading, Main, Reason, TrainCard } from './Page.js';
import { Scene } from './Scene.js';

interface Props {
  view: SectionView;
  gate: Gate;
}

const passingOf = (view: SectionView, hold: Hold): Action | undefined =>
  actionsOf(view).find(
    (action) => action.type === 'gate.passed' && subjectOf(action).train === hold.train,
  );

function Held({ view, gate, first }: Props & { first: Hold }): ReactNode {
  const { state } = view;
  const [chosen, choose] = useKept<number>('hold');
  const { refusals, send } = useSending();
  const hold =
    gate.holds.find(({ seq }) => seq === chosen) ??
    gate.holds.find((each) => passingOf(view, each)?.possible) ??
    first;
  const next = gate.holds[gate.holds.indexOf(hold) + 1] ?? first;
  const passing = passingOf(view, hold);
  const hasLeft = passing?.refusal?.reason !== 'not-yet-left';
  const pn = pnAt(state, hold.seq);
  return (
    <>
      <div className="page">
        <Heading icon="gateClosed">{t('handheld.keep-closed')}</Heading>
        <Scene state={state} isClosed trains={gate.holds} />
        <TrainCard train={hold} layout={state.layout} />
        <Reason refusal={refusals[0]} isRefused />
        <div className="row foot">
          {pn !== undefined && <span>{t('pn.yours', { pn })}</span>}
          {next !== hold && (
            <button type="button" className="button compact" onClick={() => choose(next.seq)}>
              <Icon name="train" />
              {t('handheld.also', { train: next.train, count: gate.holds.length })}
            </button>
          )}
        </div>
      </div>
      <Main
        icon="train"
        tone="primary"
        sends={passing?.command}
        isBarred={!passing?.possible}
        onPress={() => passing && void send([view, passing.command as CommandBody])}
      >
        {t(hasLeft ? 'handheld.passed' : 'handheld.not-left', { train: hold.train })}
      </Main>
    </>
  );
}

/** The gate when no message waits: held for trains, free to be opened, or at rest. */
export function Standing({ view, gate }: Props): ReactNode {
  const { refusals, send } = useSending();
  const { state } = view;
  const [first] = gate.holds;
  if (first) return <Held view={view} gate={gate} first={first} />;
  const opening = actionsOf(view).find(({ type, due }) => type === 'gate.open' && due);
  // A screen that is not live gives no leave to open, nor says that no train is coming.
  const isKnown = view.link.state === 'live';
  const standing = !isKnown ? 'unknown' : opening ? 'may-open' : 'no-train';
  return (
    <>
      <div className="page">
        <Heading icon={!isKnown ? 'unlinked' : opening ? 'gateOpen' : 'check'}>
          {t(`handheld.${standing}`)}
        </Heading>
        <Scene state={state} isClosed={gate.reported === 'closed'} />
        {[...(state.working.tsl ? workingsOf(state).slice(0, 1) : []), ...gateFaults(gate)].map(
          (line) => (
            <p key={line} className="note caution with-icon">
              <Icon name="alert" />
              {line}
            </p>
          ),
        )}
        <Reason refusal={refusals[0]} isRefused />
      </div>
      {opening ? (
        <Main
          icon="gateOpen"
          sends={opening.command}
          isBarred={!opening.possible}
          onPress={() => void send([view, { type: 'gate.open' }])}
        >
          {t(opening.possible ? 'handheld.opened' : 'handheld.wait')}
        </Main>
      ) : (
        <Main icon="sound" tone="plain" onPress={testSound}>
          {t('sound.test')}
        </Main>
      )}
    </>
  );
}
