import { useEffect, type ReactNode } from 'react';
import { t, westernDigits } from '../i18n/index.js';
import { Icon } from '../ui/Icon.js';
import './keypad.css';

const DIGITS = Array.from('1234567890');
const MOST_DIGITS = 3;

interface Props {
  typed: string;
  onChange: (typed: string) => void;
  onBack: () => void;
}

/** The phone's own keyboard would cover the screen. One that is plugged in works too. */
export function Keypad({ typed, onChange, onBack }: Props): ReactNode {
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
  const key = (digit: string): ReactNode => (
    <button key={digit} type="button" className="button" onClick={() => add(digit)}>
      {digit}
    </button>
  );
  return (
    <div className="keypad" role="group" aria-label={t('handheld.keypad')}>
      {DIGITS.slice(0, -1).map(key)}
      <button type="button" className="button worded" onClick={onBack}>
        <Icon name="back" />
        {t('handheld.back')}
      </button>
      {key('0')}
      <button type="button" className="button worded" onClick={erase}>
        <Icon name="erase" />
        {t('handheld.erase')}
      </button>
    </div>
  );
}
