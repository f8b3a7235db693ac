/** LR 14: the SM chooses to work without the server, and in which case. Nothing chooses for him. */
import { useState, type ReactNode } from 'react';
import type { OwnLogs } from '../../client-sdk/index.js';
import { isStretch, type Contact, type Refusal } from '../../protocol/index.js';
import { Checklist, unticked, type Item } from '../actions/Checklist.js';
import { Commit } from '../actions/Commit.js';
import { useRequest } from '../actions/Request.js';
import { useTicks } from '../actions/ticks.js';
import { Refused, Why } from '../actions/Why.js';
import { t } from '../i18n/index.js';
import { sayCheck } from '../i18n/say.js';
import { sectionName } from '../section/words.js';
import { useKept, useServed, useViews } from '../session/context.js';
import { isLive, type SectionView } from '../session/view.js';
import { Age } from '../shell/Stale.js';
import { Dialog } from '../ui/Dialog.js';
import { Icon } from '../ui/Icon.js';
import { useHold } from './hold.js';
import { Unanswered } from './Unanswered.js';

const CONTACTS: readonly Contact[] = ['telephone', 'none'];

interface Wish {
  section: string;
  contact?: Contact;
  /** The station's other sections that go the same way. */
  others?: string[];
}

const useWish = (): ReturnType<typeof useKept<Wish>> => useKept<Wish>('alone');

interface ButtonProps extends Pick<Wish, 'contact'> {
  view: SectionView;
  className?: string;
  children?: ReactNode;
}

export function BeginButton({ view, contact, className = '', children }: ButtonProps): ReactNode {
  const [, wish] = useWish();
  const [, request] = useRequest();
  const isClosed = useHold().logs?.currentIn(view.id) !== undefined;
  if (isStretch(view.state.layout)) return null;
  return (
    <button
      type="button"
      className={`button ${className}`}
      data-action="alone.begin"
      onClick={() => {
        request(undefined);
        wish({ section: view.id, contact });
      }}
    >
      {children ?? t(view.log ? 'alone.change' : isClosed ? 'alone.reopen' : 'act.alone.begin')}
    </button>
  );
}

interface CasesProps {
  cases: readonly Contact[];
  chosen: Contact | undefined;
  onChoose: (contact: Contact) => void;
}

const Cases = ({ cases, chosen, onChoose }: CasesProps): ReactNode => (
  <fieldset className="field cases">
    <legend>{t('alone.case')}</legend>
    {cases.map((contact) => (
      <label key={contact} className="tick">
        <input
          type="radio"
          name="contact"
          checked={contact === chosen}
          onChange={() => onChoose(contact)}
        />
        <span>
          <b>{t(`alone.case.${contact}`)}</b>
          <small>{t(`alone.case.${contact}.about`)}</small>
        </span>
      </label>
    ))}
  </fieldset>
);

function Form({ logs, view, wish }: { logs: OwnLogs; view: SectionView; wish: Wish }): ReactNode {
  const [, setWish] = useWish();
  const { contact, others = [] } = wish;
  const isConnected = useServed().every(isLive);
  const spare = useViews().filter(
    ({ id, log, state }) => id !== view.id && !log && !view.log && !isStretch(state.layout),
  );
  const ticks = useTicks('alone', `${view.id} ${String(contact)}`);
  const [wasTried, setWasTried] = useState(false);
  const [isBusy, setIsBusy] = useState(false);
  const [refusals, setRefusals] = useState<Refusal[]>([]);
  const parts = [view, ...spare.filter(({ id }) => others.includes(id))].map((each) => {
    const action = contact && logs.preview(each.id, contact);
    const items = (action?.checks ?? []).map((check): Item => ({
      name: `${each.id} ${check}`,
      label: sayCheck(check),
      isNeeded: true,
    }));
    return { view: each, action, items };
  });

  async function begin(): Promise<void> {
    setWasTried(true);
    if (!contact || parts.some(({ items }) => unticked(items, ticks).length > 0)) return;
    setIsBusy(true);
    const receipts = await Promise.all(
      parts.map(({ view, action }) => logs.begin(view.id, { contact, checks: action?.checks })),
    );
    setIsBusy(false);
    setRefusals(receipts.filter((receipt) => !receipt.ok));
    if (!receipts.every(({ ok }) => ok)) return;
    ticks.clear();
    setWish(undefined);
  }

  return (
    <form
      className="stack act"
      data-action="alone.begin"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        void begin();
      }}
    >
      <p className="note caution with-icon">
        <Icon name="alert" />
        <span>
          {t(isConnected ? 'alone.unknown.live' : 'alone.unknown')} <b>{!isConnected && <Age />}</b>
        </span>
      </p>
      <Cases
        cases={CONTACTS.filter((each) => each !== view.state.alone?.contact)}
        chosen={contact}
        onChoose={(next) => setWish({ ...wish, contact: next })}
      />
      {wasTried && !contact && <small className="fault">{t('alone.case.choose')}</small>}
      {spare.map(({ id, state }) => (
        <label key={id} className="tick">
          <input
            type="checkbox"
            checked={others.includes(id)}
            onChange={() => {
              const rest = others.filter((each) => each !== id);
              setWish({ ...wish, others: others.includes(id) ? rest : [...rest, id] });
            }}
          />
          {t('alone.also', { section: sectionName(state.layout) })}
        </label>
      ))}
      {parts.map(({ view: each, action, items }) => (
        <div key={each.id} className="stack">
          {parts.length > 1 && <h3>{sectionName(each.state.layout)}</h3>}
          <Unanswered view={each} />
          {action?.refusal && (
            <p className="note">
              <Why refusal={action.refusal} />
            </p>
          )}
          <Checklist legend={t('checks')} items={items} ticks={ticks} wasTried={wasTried} />
        </div>
      ))}
      <Refused refusals={refusals} />
      <Commit
        className="large primary"
        purpose="begin"
        isBarred={isBusy || parts.some(({ action }) => action?.refusal)}
      >
        {t('do.alone.begin')}
      </Commit>
    </form>
  );
}

export function BeginDialog(): ReactNode {
  const [wish, setWish] = useWish();
  const { status, logs } = useHold();
  const view = useViews().find(({ id }) => id === wish?.section);
  if (!wish || !view || status === 'opening') return null;
  return (
    <Dialog title={t('act.alone.begin')} onClose={() => setWish(undefined)}>
      <p className="eyebrow place">{sectionName(view.state.layout)}</p>
      {status === 'held' ? (
        <Form logs={logs} view={view} wish={wish} />
      ) : (
        <p className="note caution">{t(`alone.${status}`)}</p>
      )}
    </Dialog>
  );
}
