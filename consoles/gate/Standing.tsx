import type { ReactNode } from 'react';
import type { Gate } from '../../protocol/index.js';
import { useSending } from '../actions/sending.js';
import { t } from '../i18n/index.js';
import { gateFaults } from '../section/gates.js';
import { workingsOf } from '../section/words.js';
import { actionsOf, type SectionView } from '../session/view.js';
import { testSound } from '../shell/alarm.js';
import { Icon } from '../ui/Icon.js';
import { Held } from './Held.js';
import { Heading, Main, Reason } from './Page.js';
import { Scene } from './Scene.js';

interface Props {
  view: SectionView;
  gate: Gate;
}

/** The gate when no message waits: held for trains, free to be opened, or at rest. */
export function Standing({ view, gate }: Props): ReactNode {
  const { refusals, send } = useSending();
  const { state } = view;
  const [first] = gate.holds;
  if (first) return <Held view={view} gate={gate} first={first} />;
  const opening = actionsOf(view).find(({ type, due }) => type === 'gate.open' && due);
  return (
    <>
      <div className="page">
        <Heading icon={opening ? 'gateOpen' : 'check'}>
          {t(opening ? 'handheld.may-open' : 'handheld.no-train')}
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
