import type { ReactNode } from 'react';
import { pnAt, type Action, type Message } from '../../protocol/index.js';
import { useSending } from '../actions/sending.js';
import { circumstancesOf, useTicks } from '../actions/ticks.js';
import { t } from '../i18n/index.js';
import { sayCheck, sayMessage } from '../i18n/say.js';
import { postName } from '../section/words.js';
import { useKept } from '../session/context.js';
import type { SectionView } from '../session/view.js';
import { Icon } from '../ui/Icon.js';
import { Keypad } from './Keypad.js';
import { Heading, Main, Reason, TrainCard } from './Page.js';
import { Scene } from './Scene.js';

interface Props {
  view: SectionView;
  message: Message;
  /** Its acceptance. */
  action: Action;
  isClosed: boolean;
  onDecline: () => void;
}

/** Stands for a check where a message has none, so that it is read before its number is. */
const READ = 'read';

function Told({ view: { state }, message, isClosed }: Props): ReactNode {
  if (message.type === 'gate.advise') {
    return (
      <>
        <Heading icon="gateClosed">{t('handheld.close')}</Heading>
        <Scene state={state} isClosed trains={[message.data]} />
        <TrainCard train={message.data} state={state} />
      </>
    );
  }
  return (
    <>
      <Heading icon="bell">
        {t('handheld.message', { post: postName(message.from, state.layout) })}
      </Heading>
      <Scene state={state} isClosed={isClosed} />
      <p className="told">{sayMessage(message, state.layout)}</p>
    </>
  );
}

/** A waiting message: each check on a page of its own, then the number on the keypad. */
export function Answer(props: Props): ReactNode {
  const { view, message, action, onDecline } = props;
  const { state } = view;
  const ticks = useTicks(message.id, circumstancesOf(state));
  const [typed = '', setTyped] = useKept<string>(`read-back ${message.id}`);
  const { refusals, send } = useSending();
  const { checks, possible, refusal } = action;
  const check = checks.find((each) => !ticks.ticked.includes(each));
  const body = { type: 'message.accept', re: message.id } as const;

  if (!possible || check !== undefined || ticks.ticked.length === 0) {
    return (
      <>
        <div className="page">
          <Told {...props} />
          <Reason refusal={refusal} />
          <button type="button" className="button compact decline" onClick={onDecline}>
            <Icon name="cross" />
            {t('handheld.cannot')}
          </button>
        </div>
        <Main
          icon={check ? 'lock' : 'check'}
          sends={body}
          isBarred={!possible}
          onPress={() => ticks.toggle(check ?? READ)}
        >
          {check ? sayCheck(check) : t(possible ? 'handheld.understood' : 'handheld.wait')}
        </Main>
      </>
    );
  }

  async function accept(): Promise<void> {
    const receipts = await send([view, { ...body, checks, readBack: Number(typed) }]);
    setTyped(undefined);
    if (receipts) ticks.clear();
  }
  const [refused] = typed ? [] : refusals;
  return (
    <>
      <div className="page">
        {refused ? (
          <Reason refusal={refused} isRefused />
        ) : (
          <Heading icon="person">
            {[postName(message.from, state.layout), 'train' in message.data && message.data.train]
              .filter(Boolean)
              .join(' · ')}
          </Heading>
        )}
        <div className="numbers">
          <p>
            {t('handheld.his-number')} <b data-pn>{pnAt(state, message.seq)}</b>
          </p>
          <p className="typed">
            <label htmlFor="read-back">{t('handheld.type-it')}</label>
            <output id="read-back">{typed}</output>
          </p>
        </div>
        <Keypad typed={typed} onChange={setTyped} onBack={ticks.clear} />
      </div>
      <Main icon="check" sends={body} isBarred={typed === ''} onPress={() => void accept()}>
        {t('do.send')}
      </Main>
    </>
  );
}
