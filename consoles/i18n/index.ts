/** The language in use. English is built in, and the others are fetched when chosen. */
import { createInstance } from 'i18next';
import { keep, recall } from '../ui/kept.js';
import { Signal, useSignal } from '../ui/signal.js';
import { en, type Key } from './en/index.js';
import type { Translation } from './translation.js';

export { westernDigits } from './digits.js';
export type { Key };

/** Each in its own words. */
export const LANGUAGES = { en: 'English', hi: 'हिन्दी', te: 'తెలుగు' } as const;
export type Language = keyof typeof LANGUAGES;

const BUNDLES: Partial<Record<Language, () => Promise<{ translation: Translation }>>> = {
  hi: () => import('./hi/index.js'),
  te: () => import('./te/index.js'),
};

const i18n = createInstance();
void i18n.init({
  lng: 'en',
  fallbackLng: 'en',
  resources: { en: { translation: en } },
  keySeparator: false,
  nsSeparator: false,
  initAsync: false,
  // React escapes what it draws.
  interpolation: { escapeValue: false },
});

const chosen = new Signal<{ language: Language; translation?: Translation }>({ language: 'en' });

export const t = (key: Key, params: Record<string, string | number> = {}): string =>
  i18n.t(key, { replace: params });

export const inEnglish = (key: Key): string => en[key];

export const isKey = (key: string): key is Key => Object.hasOwn(en, key);

/** Undefined in English, which the engine speaks itself. */
export const translation = (): Translation | undefined => chosen.get().translation;

/** The root of a page calls this, and so does a memoised component that shows words. */
export const useLanguage = (): Language => useSignal(chosen).language;

export async function setLanguage(language: Language): Promise<void> {
  const bundle = await BUNDLES[language]?.();
  if (bundle) i18n.addResourceBundle(language, 'translation', bundle.translation.screens);
  await i18n.changeLanguage(language);
  document.documentElement.lang = language;
  keep('language', language, 'localStorage');
  chosen.set({ language, translation: bundle?.translation });
}

/** The language last chosen on this device, or else the browser's. */
export function preferredLanguage(): Language {
  const wanted = recall<string>('language', 'localStorage') ?? navigator.language.slice(0, 2);
  return Object.hasOwn(LANGUAGES, wanted) ? (wanted as Language) : 'en';
}
