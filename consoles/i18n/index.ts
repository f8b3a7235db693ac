/** The language in use. English is built in, and the others are fetched when chosen. */
import { keep, recall } from '../ui/kept.js';
import { Signal, useSignal } from '../ui/signal.js';
import { en, type Key } from './en/index.js';
import type { Translation } from './translation.js';

export { westernDigits } from './digits.js';
export type { Key };

/** Each in its own words. */
export const LANGUAGES = { en: 'English', hi: 'हिन्दी', te: 'తెలుగు' } as const;
export type Language = keyof typeof LANGUAGES;

interface Bundles {
  core: () => Promise<{ translation: Translation }>;
  /** The words of the desk, the board and the demo, which a gateman's link need not carry. */
  office: () => Promise<{ office: Translation['screens']; speech: Translation['speech'] }>;
}

const BUNDLES: Partial<Record<Language, Bundles>> = {
  hi: { core: () => import('./hi/index.js'), office: () => import('./hi/office.js') },
  te: { core: () => import('./te/index.js'), office: () => import('./te/office.js') },
};

const english: Partial<Record<Key, string>> = { ...en };

/** For the words that come with the screens that need them. */
export const addEnglish = (table: typeof english): void => void Object.assign(english, table);

const chosen = new Signal<{ language: Language; translation?: Translation }>({ language: 'en' });
let wantsOffice = false;

/** Undefined in English, which the engine speaks itself. */
export const translation = (): Translation | undefined => chosen.get().translation;

/** A library for this would take a tenth of the gateman's script, to do no more than this. */
export const t = (key: Key, params: Record<string, string | number> = {}): string =>
  (translation()?.screens[key] ?? inEnglish(key)).replace(/\{\{(\w+)\}\}/g, (_, name: string) =>
    String(params[name] ?? ''),
  );

export const inEnglish = (key: Key): string => english[key] ?? key;

export const isKey = (key: string): key is Key => Object.hasOwn(english, key);

/** The root of a page calls this, and so does a memoised component that shows words. */
export const useLanguage = (): Language => useSignal(chosen).language;

export async function setLanguage(language: Language): Promise<void> {
  const bundles = BUNDLES[language];
  const [core, rest] = await Promise.all([
    bundles?.core(),
    wantsOffice ? bundles?.office() : undefined,
  ]);
  const screens = { ...core?.translation.screens, ...rest?.office };
  document.documentElement.lang = language;
  keep('language', language, 'localStorage');
  chosen.set({
    language,
    translation: core && { screens, speech: (rest ?? core.translation).speech },
  });
}

/** Fetches a screen other than the gateman's together with its words. Without them it is in English. */
export async function withOfficeWords<Screen>(screen: Promise<Screen>): Promise<Screen> {
  const { language } = chosen.get();
  if (language !== 'en' && !wantsOffice) {
    wantsOffice = true;
    await setLanguage(language).catch(console.error);
  }
  wantsOffice = true;
  return screen;
}

/** The language last chosen on this device, or else the browser's. */
export function preferredLanguage(): Language {
  const wanted = recall<string>('language', 'localStorage') ?? navigator.language.slice(0, 2);
  return Object.hasOwn(LANGUAGES, wanted) ? (wanted as Language) : 'en';
}
