import { useEffect, type ReactNode } from 'react';
import { t, westernDigits } from '../i18n/index.js';
import { Icon } from '../ui/Icon.js';

const DIGITS = Array.from('1234567890');
const MOST_DIGITS = 3;

/** The phone's own keyboard would cover the screen. One that is plugged in works too. */
export function Keypad({
  typed,
  onChange,
}: {
  typed: string;
  onChange: (typed: string) => void;
}): ReactNode {
  const add = (digit: string): void => onChange((typed + digit).slice(0, MOST_DIGITS));
  const erase = (): void => onChange(typed.slice(0, -1));
  useEffect(() => {
    const press = ({ key, target }: KeyboardEvent): void => {
      if (target instanceof HTMLInputElement) return;
      if (key === 'Backspace') erase();
      else if (DIGITS.includes(westernDigits(key))) add(westernDigits(key));
    };
    addEventListener('keydown', press);
    return () => removeEventListener('keydown', press);
  });
  return (
    <div className="keypad" role="group" aria-label={t('handheld.keypad')}>
      {DIGITS.map((digit) => (
        <button key={digit} type="button" className="button" onClick={() => add(digit)}>
          {digit}
        </button>
      ))}
      <button type="button" className="button erase" onClick={erase}>
        <Icon name="erase" />
        {t('handheld.erase')}
      </button>
    </div>
  );
}
