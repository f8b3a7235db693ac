import { useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import {
  trainsInCharge,
  type Acceptance,
  type Action,
  type CommandBody,
} from '../../protocol/index.js';
import { particularsToSend, type ParticularsDraft } from '../forms/particulars-draft.js';
import { Particulars } from '../forms/Particulars.js';
import { t } from '../i18n/index.js';
import { sayCheck } from '../i18n/say.js';
import { Within } from '../section/KmQuery.js';
import { useKept, useSession } from '../session/context.js';
import { bookOf, type SectionView } from '../session/view.js';
import { Icon } from '../ui/Icon.js';
import { Checklist, unticked, type Item } from './Checklist.js';
import { Commit } from './Commit.js';
import { About, Context, GivenPn, LookUp, SignalFacts } from './Context.js';
import { Field } from './Field.js';
import { inputsOf, readInputs, type Input, type Typed } from './fields.js';
import { keyOf, verbOf } from './names.js';
import { usePending, useSending, type Order } from './sending.js';
import { isInDoubt, statementOf } from './statement.js';
import { useSuggested } from './suggested.js';
import { circumstancesOf, useTicks } from './ticks.js';
import { Refused, Why } from './Why.js';
import './actions.css';

/** One act, or the same act for each of several gates. */
export type Acts = readonly [Action, ...Action[]];

interface Props {
  view: SectionView;
  actions: Acts;
  /** The draft's name. It is the act's own, unless the act changes as the person types. */
  name?: string;
  /** A field above the others that is not the act's own, and whether it is in order. */
  lead?: { draw: (wasTried: boolean) => ReactNode; isReady: boolean };
  tone?: 'call' | 'primary' | 'danger';
  verb?: string;
  /** Other things to do with the same train or message. */
  alternatives?: ReactNode;
  onDone?: (receipts: Acceptance[]) => void;
}

function itemsOf({ checks, optionalChecks = [], needs }: Action, statement: Item[]): Item[] {
  return [
    ...(needs.includes('trains') ? statement : []),
    ...[...checks, ...optionalChecks].map((name) => ({
      name,
      label: sayCheck(name),
      isNeeded: checks.includes(name),
    })),
  ];
}

/** Draws any action from what the engine says that it needs, and sends it. */
export function ActionForm(props: Props): ReactNode {
  const { view, actions, lead, tone = 'primary', alternatives, onDone } = props;
  const { client, identity } = useSession();
  const [action] = actions;
  const { state, speaker } = view;
  const post = speaker ?? identity.post;
  const name = `${bookOf(view)} ${props.name ?? keyOf(action)}`;
  const [written, setWritten] = useKept<Typed>(`typed ${name}`);
  const typed = { ...useSuggested(view, action), ...written };
  const [own, setParticulars] = useKept<ParticularsDraft>(`particulars ${name}`);
  // A caution belongs to the line and not to one train, so the next authority starts with it.
  const [cautions, setCautions] = useKept<ParticularsDraft['cautions']>(
    `cautions ${view.id} ${action.type}`,
  );
  const particulars = own ?? (cautions && { cautions });
  const ticks = useTicks(name, `${keyOf(action)} ${circumstancesOf(view.worked)}`);
  const [triedType, setTriedType] = useState<string>();
  const { refusals, send } = useSending();
  const unanswered = usePending({ ...action.command, section: view.id });
  // What the server left unanswered must not hold up the log.
  const pending = view.log ? undefined : unanswered;

  const wasTried = triedType === action.type;
  // Each gate must get a number of its own.
  const isOffered = ({ field }: Input): boolean =>
    !(field === 'pn' && actions.length > 1) && !(field === 'train' && lead);
  const inputs = inputsOf(action, state, post).filter(isOffered);
  const takesParticulars = !speaker && action.optional.includes('particulars');
  const trains = trainsInCharge(state, post);
  const items = itemsOf(action, statementOf(trains, isInDoubt(action, state) ? view : undefined));
  const reading = (): ReturnType<typeof readInputs> =>
    readInputs(inputs, typed, { nowMs: client.now(), timeZone: state.layout.timeZone });
  const faults = wasTried ? reading().faults : {};

  async function submit(form: HTMLFormElement): Promise<void> {
    const { values, faults } = reading();
    if (Object.keys(faults).length + unticked(items, ticks).length > 0 || lead?.isReady === false) {
      flushSync(() => setTriedType(action.type));
      const first = form.querySelector<HTMLElement>('[aria-invalid="true"]');
      first?.closest('details')?.setAttribute('open', '');
      return first?.focus();
    }
    setTriedType(undefined);
    const checks = [...action.checks, ...(action.optionalChecks ?? [])].filter((check) =>
      ticks.ticked.includes(check),
    );
    const added = {
      ...values,
      checks,
      ...(action.needs.includes('trains') && { trains }),
      ...(takesParticulars && { particulars: particularsToSend(particulars) }),
    };
    const orders = actions.map(({ command }): Order => [
      view,
      { ...command, ...added } as CommandBody,
    ]);
    const receipts = await send(...orders);
    setWritten(receipts ? undefined : { ...written, readBack: '' });
    if (!receipts) return;
    ticks.clear();
    if (takesParticulars) {
      setParticulars(undefined);
      setCautions(particulars?.cautions);
    }
    onDone?.(receipts);
  }

  const draw = (input: Input): ReactNode => (
    <Field
      key={input.name}
      input={input}
      value={typed[input.name] ?? ''}
      fault={faults[input.name]}
      onChange={(value) => setWritten({ ...written, [input.name]: value })}
    />
  );
  const about = { action, state, post };
  const shown = inputs.filter(({ isFolded }) => !isFolded);
  const folded = inputs.filter(({ isFolded }) => isFolded);
  return (
    <form
      className="stack act"
      data-action={action.type}
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        // A particular that cannot be read is invalid, and its own guard points to it.
        if (event.currentTarget.checkValidity()) void submit(event.currentTarget);
      }}
    >
      {lead?.draw(wasTried)}
      {!speaker && <About {...about} />}
      <Context {...about} />
      <SignalFacts {...about} />
      {isInDoubt(action, state) && <p className="note">{t('doubt.how')}</p>}
      {action.refusal ? (
        <p className="note with-icon">
          <Icon name="clock" />
          <Why refusal={action.refusal} />
        </p>
      ) : (
        <Within value={state.layout}>
          <Checklist
            legend={t(speaker ? 'heard.checks' : 'checks')}
            items={items}
            ticks={ticks}
            wasTried={wasTried}
          />
          {shown.length > 0 && (
            <div className="fields">
              {!speaker && action.needs.includes('readBack') && <GivenPn {...about} />}
              {shown.map(draw)}
            </div>
          )}
          {!speaker && <LookUp {...about} />}
          {takesParticulars && (
            <Particulars {...about} value={particulars} onChange={setParticulars} />
          )}
        </Within>
      )}
      <Refused refusals={refusals} />
      <div className="row">
        {(action.possible || pending) && (
          <Commit className={`large ${tone}`} purpose={action.type} pending={pending}>
            {speaker ? t('do.take-down') : (props.verb ?? verbOf(action, state))}
          </Commit>
        )}
        {alternatives}
      </div>
      {action.possible && folded.length > 0 && (
        <details className="small" open={folded.some(({ name }) => typed[name]) || undefined}>
          <summary className="muted">{t('more-details')}</summary>
          <div className="fields">{folded.map(draw)}</div>
        </details>
      )}
    </form>
  );
}
