import type { ReactNode } from 'react';
import { t } from '../i18n/index.js';
import type { Ticks } from './ticks.js';

export interface Item {
  name: string;
  label: ReactNode;
  isNeeded: boolean;
}

interface Props {
  legend: string;
  items: readonly Item[];
  ticks: Ticks;
  /** The person has tried to go on. */
  wasTried: boolean;
}

export const unticked = (items: readonly Item[], { ticked }: Ticks): Item[] =>
  items.filter(({ name, isNeeded }) => isNeeded && !ticked.includes(name));

/** There is no way to tick them all at once. */
export function Checklist({ legend, items, ticks, wasTried }: Props): ReactNode {
  if (items.length === 0) return null;
  const wanting = wasTried ? unticked(items, ticks) : [];
  return (
    <fieldset className="field checklist">
      <legend>{legend}</legend>
      {items.map((item) => (
        <label key={item.name} className="tick">
          <input
            type="checkbox"
            name={item.name}
            checked={ticks.ticked.includes(item.name)}
            aria-invalid={wanting.includes(item)}
            onChange={() => ticks.toggle(item.name)}
          />
          <span>{item.label}</span>
        </label>
      ))}
      {wanting.length > 0 && <small className="fault">{t('fault.ticks')}</small>}
    </fieldset>
  );
}
