import { useId, type ReactNode } from 'react';
import { FORM_LIMITS, LIMITS } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { KmQuery } from '../section/KmQuery.js';
import { listOf, numberOf } from './particulars-draft.js';

export type Shape = 'label' | 'labels' | 'km' | 'kms' | 'speed' | 'text';

interface Props {
  label: string;
  shape: Shape;
  value: string | undefined;
  onChange: (typed: string) => void;
  placeholder?: string;
  required?: boolean;
  suggestions?: string[];
}

const MAX_LENGTH: Partial<Record<Shape, number>> = {
  label: FORM_LIMITS.labelCharacters,
  text: LIMITS.textCharacters,
};

/** No line in India is faster, so more than this is a slip of the finger. */
const FASTEST_KMPH = 200;

function faultIn(typed: string, shape: Shape): string {
  const items = shape === 'labels' || shape === 'kms' ? (listOf(typed) ?? []) : [typed];
  const isKm = shape === 'km' || shape === 'kms';
  if (isKm && items.some((km) => Number.isNaN(numberOf(km)))) return t('particulars.fault.km');
  const speedKmph = shape === 'speed' ? (numberOf(typed) ?? 1) : 1;
  if (!(speedKmph > 0 && speedKmph <= FASTEST_KMPH)) return t('particulars.fault.speed');
  const { listItems, labelCharacters } = FORM_LIMITS;
  const isLong = shape === 'labels' && items.some(({ length }) => length > labelCharacters);
  return isLong || items.length > listItems
    ? t('particulars.fault.list', { listItems, labelCharacters })
    : '';
}

/** One typed particular, which is invalid while it cannot be read. */
export function Entered(props: Props): ReactNode {
  const { label, shape, value = '', onChange, placeholder, required, suggestions } = props;
  const id = useId();
  const fault = faultIn(value, shape);
  return (
    <div className="field" data-shape={shape}>
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        ref={(input) => input?.setCustomValidity(fault)}
        value={value}
        placeholder={placeholder}
        required={required}
        maxLength={MAX_LENGTH[shape]}
        inputMode={shape === 'km' || shape === 'speed' ? 'decimal' : undefined}
        autoComplete="off"
        list={suggestions && `${id}-list`}
        aria-invalid={fault !== ''}
        aria-describedby={fault ? `${id}-fault` : undefined}
        onChange={({ target }) => onChange(target.value)}
      />
      {suggestions && (
        <datalist id={`${id}-list`}>
          {suggestions.map((each) => (
            <option key={each} value={each} />
          ))}
        </datalist>
      )}
      {(shape === 'km' || shape === 'kms') && <KmQuery typed={listOf(value) ?? []} />}
      {fault && <small id={`${id}-fault`}>{fault}</small>}
    </div>
  );
}
