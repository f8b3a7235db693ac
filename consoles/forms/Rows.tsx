/** The particulars that are tables: signals to pass at on, and local cautions. */
import { useId, useRef, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { FORM_LIMITS, SIGNAL_KINDS, type Signal } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { Icon } from '../ui/Icon.js';
import { Entered } from './Entered.js';
import { isBlank, listText, type CautionDraft, type SignalDraft } from './particulars-draft.js';

interface Props<Row> {
  rows: Row[] | undefined;
  onChange: (rows: Row[]) => void;
}

interface RowsProps<Row> extends Props<Row> {
  name: 'signals' | 'cautions';
  blank: Row;
  children: (row: Row, amend: (fields: Partial<Row>) => void, index: number) => ReactNode;
}

function Rows<Row>({ name, rows = [], blank, onChange, children }: RowsProps<Row>): ReactNode {
  const group = useRef<HTMLFieldSetElement>(null);
  /** The button that was pressed may be gone, so the focus is put where the work goes on. */
  function change(next: Row[], thenFocus: string): void {
    flushSync(() => onChange(next));
    group.current?.querySelector<HTMLElement>(thenFocus)?.focus();
  }
  return (
    <fieldset ref={group} className="particulars-rows">
      <legend className={rows.length > 0 ? undefined : 'unseen'}>{t(`particulars.${name}`)}</legend>
      {rows.map((row, i) => (
        <div key={i} role="group" aria-label={t(`particulars.${name}.row`, { n: i + 1 })}>
          {children(row, (fields) => onChange(rows.with(i, { ...row, ...fields })), i)}
          <button
            type="button"
            className="button compact"
            aria-label={t('particulars.remove')}
            title={t('particulars.remove')}
            onClick={() => change(rows.toSpliced(i, 1), ':scope > button')}
          >
            <Icon name="cross" />
          </button>
        </div>
      ))}
      {name === 'signals' && rows.length === 0 && <p>{t('particulars.signals.none')}</p>}
      {rows.length < FORM_LIMITS.listItems && (
        <button
          type="button"
          className="button compact"
          onClick={() => change([...rows, blank], ':scope > div:last-of-type :is(input, select)')}
        >
          {t(`particulars.${name}.add`)}
        </button>
      )}
    </fieldset>
  );
}

const NO_SIGNAL: SignalDraft = { kind: 'starter', number: '', points: '', gates: '' };
const NO_CAUTION: CautionDraft = { fromKm: '', toKm: '', speedKmph: '', cause: '' };

const draftOf = ({ kind, number, points, gates }: Signal): SignalDraft => ({
  kind,
  number,
  points: listText(points),
  gates: listText(gates),
});

export function SignalRows(props: Props<SignalDraft> & { given: Signal[] | undefined }): ReactNode {
  const rows = props.rows ?? props.given?.map(draftOf) ?? [NO_SIGNAL];
  const id = useId();
  return (
    <Rows name="signals" rows={rows} blank={NO_SIGNAL} onChange={props.onChange}>
      {(row, amend, i) => (
        <>
          <div className="field" data-shape="text">
            <label htmlFor={`${id}-${i}`}>{t('particulars.signal.kind')}</label>
            <select
              id={`${id}-${i}`}
              value={row.kind}
              onChange={({ target }) => amend({ kind: target.value as Signal['kind'] })}
            >
              {SIGNAL_KINDS.map((kind) => (
                <option key={kind} value={kind}>
                  {t(`particulars.kind.${kind}`)}
                </option>
              ))}
            </select>
          </div>
          {(['number', 'points', 'gates'] as const).map((field) => (
            <Entered
              key={field}
              label={t(`particulars.signal.${field}`)}
              shape={field === 'number' ? 'label' : 'labels'}
              required={field === 'number' && !isBlank(row)}
              value={row[field]}
              onChange={(typed) => amend({ [field]: typed })}
            />
          ))}
        </>
      )}
    </Rows>
  );
}

const CAUTION_FIELDS = [
  ['fromKm', 'km', true],
  ['toKm', 'km', false],
  ['speedKmph', 'speed', false],
  ['cause', 'text', true],
] as const;

export function CautionRows(props: Props<CautionDraft>): ReactNode {
  return (
    <Rows name="cautions" blank={NO_CAUTION} {...props}>
      {(row, amend) =>
        CAUTION_FIELDS.map(([field, shape, required]) => (
          <Entered
            key={field}
            label={t(`particulars.caution.${field}`)}
            shape={shape}
            required={required && !isBlank(row)}
            value={row[field]}
            onChange={(typed) => amend({ [field]: typed })}
          />
        ))
      }
    </Rows>
  );
}
