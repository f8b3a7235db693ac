import type { ReactNode } from 'react';
import { LANGUAGES, setLanguage, t, useLanguage, type Language } from '../i18n/index.js';

/** If the language cannot be fetched, the one in use stays chosen. */
export function LanguageSwitch(): ReactNode {
  const language = useLanguage();
  return (
    <div className="row" role="group" aria-label={t('language')}>
      {Object.entries(LANGUAGES).map(([code, name]) => (
        <button
          key={code}
          type="button"
          lang={code}
          className={`button compact ${code === language ? 'primary' : ''}`}
          aria-pressed={code === language}
          onClick={() => void setLanguage(code as Language).catch(console.error)}
        >
          {name}
        </button>
      ))}
      {language !== 'en' && <small className="muted">{t('language.machine-made')}</small>}
    </div>
  );
}
