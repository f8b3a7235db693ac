import { useState, type ReactNode } from 'react';
import {
  particularsWanted,
  type Action,
  type Particular,
  type Particulars as Given,
  type Post,
  type State,
} from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { Entered, type Shape } from './Entered.js';
import { labelOf, listText, NONE, type ParticularsDraft } from './particulars-draft.js';
import './particulars.css';
import { CautionRows, SignalRows } from './Rows.js';
import { useGuard } from './use-guard.js';

interface Props {
  action: Pick<Action, 'type' | 'command'>;
  state: State;
  post: Post;
  value: ParticularsDraft | undefined;
  onChange: (value: ParticularsDraft) => void;
}

type Line = Exclude<Particular, 'signals' | 'cautions' | 'obstructed'>;

const SHAPES: Record<Line, Shape> = {
  stationLine: 'label',
  stopSignal: 'label',
  stopSignalKm: 'km',
  neutralSectionsKm: 'kms',
  signalNumbers: 'labels',
  gates: 'labels',
  shuntSignal: 'label',
  railway: 'text',
};

/** The form is whole without these, so the SM is not asked for them. */
const EXCEPTIONAL: Particular[] = ['shuntSignal', 'obstructed'];

function givenText(given: Given, field: Line | 'signals'): string {
  const value = field === 'signals' ? given.signals?.map(({ number }) => number) : given[field];
  return Array.isArray(value) ? listText(value) : `${value ?? ''}`;
}

const isTyped = (typed: ParticularsDraft[Particular]): boolean => Boolean(typed);

/** What an SM adds to an authority. He is asked only for what the network file lacks. */
export function Particulars({ action, state, post, value = {}, onChange }: Props): ReactNode {
  const type =
    action.type === 'train.admit' || action.type === 'train.pilot-in'
      ? action.type
      : 'authority.issue';
  const train = 'train' in action.command ? action.command.train : undefined;
  const line = labelOf(value.stationLine);
  const { fields, given, stationLines } = particularsWanted(state, post, type, line, train);
  const own = fields.filter((field) => field !== 'cautions');
  const isListed = (field: Particular): boolean =>
    field === 'stationLine' ? stationLines.length > 0 : given[field] !== undefined;
  const lacking = own.filter((field) => !isListed(field) && !EXCEPTIONAL.includes(field));
  const rest = own.filter((field) => !lacking.includes(field));
  const [isOpen, setOpen] = useState(() => rest.some((field) => isTyped(value[field])));
  const guarded = useGuard();
  const amend = (typed: ParticularsDraft): void => onChange({ ...value, ...typed });

  const nameOf = (field: Particular): string =>
    t(
      `particulars.${field === 'stationLine' && type !== 'authority.issue' ? 'receptionLine' : field}`,
    );

  function control(field: (typeof own)[number]): ReactNode {
    if (field === 'signals') {
      const change = (signals: ParticularsDraft['signals']): void => amend({ signals });
      return (
        <SignalRows key={field} rows={value.signals} given={given.signals} onChange={change} />
      );
    }
    if (field === 'obstructed') {
      return (
        <label key={field} className="tick">
          <input
            type="checkbox"
            checked={value.obstructed ?? false}
            onChange={({ target }) => amend({ obstructed: target.checked })}
          />
          {nameOf(field)}
        </label>
      );
    }
    return (
      <Entered
        key={field}
        label={nameOf(field)}
        shape={SHAPES[field]}
        value={value[field]}
        placeholder={givenText(given, field)}
        suggestions={field === 'stationLine' ? stationLines : undefined}
        onChange={(typed) => amend({ [field]: typed })}
      />
    );
  }

  const fromFile = rest.flatMap((field) =>
    field === 'obstructed' || !isListed(field) || isTyped(value[field]) ? [] : [field],
  );
  const hint = <p className="small muted">{t('particulars.lists', { none: NONE })}</p>;
  return (
    <div ref={guarded} className="particulars stack">
      {fromFile.length > 0 && (
        <dl className="particulars-given" aria-label={t('particulars.given')}>
          {fromFile.map((field) => (
            <div key={field}>
              <dt>{nameOf(field)}</dt>
              <dd>
                {givenText(given, field) === NONE ? t('particulars.none') : givenText(given, field)}
              </dd>
            </div>
          ))}
        </dl>
      )}
      {lacking.length > 0 && (
        <>
          <p className="small muted">
            {t('particulars.lacking')} {t('particulars.lists', { none: NONE })}
          </p>
          <div className="fields">{lacking.map(control)}</div>
        </>
      )}
      {rest.length > 0 && (
        <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
          <summary>{t(fromFile.length > 0 ? 'particulars.change' : 'particulars.more')}</summary>
          <div className="fields">{rest.map(control)}</div>
          {lacking.length === 0 && hint}
        </details>
      )}
      {fields.includes('cautions') && (
        <CautionRows rows={value.cautions} onChange={(cautions) => amend({ cautions })} />
      )}
    </div>
  );
}
