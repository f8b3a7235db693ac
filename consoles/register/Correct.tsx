import { useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { registerTime, type Entry } from '../../protocol/index.js';
import { Commit } from '../actions/Commit.js';
import { Field } from '../actions/Field.js';
import { readInputs, type Input, type Typed } from '../actions/fields.js';
import { usePending, useSending } from '../actions/sending.js';
import { Refused } from '../actions/Why.js';
import { t } from '../i18n/index.js';
import { sayDay, sayEntry } from '../i18n/say.js';
import { useKept, useServed, useSession } from '../session/context.js';
import type { SectionView } from '../session/view.js';
import { Dialog } from '../ui/Dialog.js';
import '../actions/actions.css';

const FIELDS = ['correction', 'reason'] as const;

/** What does change the state, for each thing that a person may hope a correction will undo. */
const LAWFUL_WAYS = [
  ['correct.way.cancel', 'act.line-clear.cancel'],
  ['correct.way.return', 'act.train.return'],
  ['correct.way.arrive', 'act.train.arrive'],
  ['correct.way.danger', 'act.danger.raise'],
] as const;

const PN_AND_FIGURES =
  /(\bP\.? ?N|private n(umber|o)|पीएन|प्राइवेट नंबर|ప్రైవేట్ నంబర్)\P{Nd}{0,12}\p{Nd}/iu;

/** LR 5. It only warns, since the same figures may be a km or a minute. */
function mayHoldPn(text: string, { sealed }: Entry): boolean {
  const known = [sealed?.pn, sealed?.readBack, sealed?.lineClearPn, sealed?.permitPn];
  const numbers = (text.match(/\d+([:.]\d+)*/g) ?? []).map(Number);
  return PN_AND_FIGURES.test(text) || numbers.some((each) => known.includes(each));
}

interface Props {
  entry: Entry;
  onClose: () => void;
}

function Form({ view, entry, onClose }: Props & { view: SectionView }): ReactNode {
  const { client } = useSession();
  const { layout } = view.state;
  const [typed = {}, setTyped] = useKept<Typed>(`correction ${entry.hash}`);
  const [wasTried, setWasTried] = useState(false);
  const { refusals, send } = useSending();
  const subject = { type: 'entry.correct', entry: entry.seq } as const;
  const pending = usePending({ ...subject, section: view.id });
  const inputs = FIELDS.map((field): Input => ({
    field,
    name: field,
    kind: 'text',
    label: t(`field.${field}`),
    isNeeded: true,
    isFolded: false,
  }));
  const { faults } = readInputs(inputs, typed, { nowMs: client.now(), timeZone: layout.timeZone });

  async function submit(form: HTMLFormElement): Promise<void> {
    if (Object.keys(faults).length > 0) {
      flushSync(() => setWasTried(true));
      return form.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
    }
    const { correction = '', reason = '' } = typed;
    if (!(await send([view, { ...subject, correction, reason }]))) return;
    setTyped(undefined);
    onClose();
  }

  return (
    <form
      className="stack act correct"
      data-action={subject.type}
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        void submit(event.currentTarget);
      }}
    >
      <div className="note">
        <p className="muted small">
          {view.id} · {t('entry', { seq: entry.seq })} · {registerTime(entry.at, layout)},{' '}
          {sayDay(entry.at, layout)}
        </p>
        <p>{sayEntry(entry, layout)}</p>
      </div>
      <div className="note caution">
        <p>
          <b>{t('correct.frees-nothing')}</b>
        </p>
        <ul className="small">
          {LAWFUL_WAYS.map(([way, act]) => (
            <li key={way}>{t(way, { act: t(act) })}</li>
          ))}
        </ul>
      </div>
      {inputs.map((input) => (
        <Field
          key={input.name}
          input={input}
          value={typed[input.name] ?? ''}
          fault={wasTried ? faults[input.name] : undefined}
          onChange={(value) => setTyped({ ...typed, [input.name]: value })}
        />
      ))}
      {FIELDS.some((field) => mayHoldPn(typed[field] ?? '', entry)) ? (
        <p key="warning" className="note danger" role="status">
          {t('correct.public')}
        </p>
      ) : (
        <p className="muted small">{t('correct.public')}</p>
      )}
      <Refused refusals={refusals} />
      <div className="row">
        <Commit className="large primary" purpose={subject.type} pending={pending}>
          {t('do.entry.correct')}
        </Commit>
      </div>
    </form>
  );
}

/** LR 17: strikes through one entry of the register. */
export function Correct({ entry, onClose }: Props): ReactNode {
  const view = useServed().find(({ id }) => id === entry.section);
  return (
    view && (
      <Dialog title={t('act.entry.correct')} onClose={onClose}>
        <Form view={view} entry={entry} onClose={onClose} />
      </Dialog>
    )
  );
}
