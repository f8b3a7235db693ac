import type { ReactNode } from 'react';
import { t } from '../i18n/index.js';
import { LanguageSwitch } from '../ui/LanguageSwitch.js';
import { ADDRESSES } from './address.js';
import './top-bar.css';

export const TopBar = ({ children }: { children?: ReactNode }): ReactNode => (
  <header className="top-bar row">
    <a href={ADDRESSES.door} className="wordmark">
      <img src="/icon.svg" alt="" />
      lineclear
    </a>
    <span className="training-mark">{t('training')}</span>
    {children}
    <span className="spacer" />
    <LanguageSwitch />
  </header>
);
