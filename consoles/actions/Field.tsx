import { useId, type ReactNode } from 'react';
import { t, type Key } from '../i18n/index.js';
import { KmQuery } from '../section/KmQuery.js';
import type { Input } from './fields.js';
import type { Kind } from './read.js';

const KEYBOARDS: Partial<Record<Kind, 'numeric' | 'decimal'>> = {
  km: 'decimal',
  speed: 'numeric',
  pn: 'numeric',
  heardPn: 'numeric',
  count: 'numeric',
};

interface Props {
  input: Input;
  value: string;
  fault: Key | undefined;
  onChange: (value: string) => void;
}

export function Field({ input, value, fault, onChange }: Props): ReactNode {
  const id = useId();
  const { name, kind, label, choices, isNeeded, isFolded } = input;
  const shared = {
    id,
    name,
    value,
    'aria-required': isNeeded,
    'aria-invalid': fault !== undefined,
    'aria-describedby': fault && `${id}-fault`,
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value),
  };
  return (
    <div className={`field ${kind}`}>
      <label htmlFor={id}>{isNeeded || isFolded ? label : t('field.optional', { label })}</label>
      {choices ? (
        <select {...shared}>
          <option />
          {choices.map(([choice, words]) => (
            <option key={choice} value={choice}>
              {words}
            </option>
          ))}
        </select>
      ) : (
        // A browser that remembered numbers would be filling in a read-back.
        <input {...shared} autoComplete="off" spellCheck={false} inputMode={KEYBOARDS[kind]} />
      )}
      {kind === 'km' && <KmQuery typed={[value]} />}
      {fault && (
        <small id={`${id}-fault`} className="fault">
          {t(fault)}
        </small>
      )}
    </div>
  );
}
