import type { Chapter, Phrasebook, Table, TableName } from '../translation.js';

export function bookOf(locale: string, chapters: readonly Chapter[]): Phrasebook {
  const table = (name: TableName): Table =>
    Object.fromEntries(chapters.flatMap((chapter) => Object.entries(chapter[name] ?? {})));
  return {
    locale,
    refusals: table('refusals'),
    checks: table('checks'),
    alerts: table('alerts'),
    entries: table('entries'),
    terms: table('terms'),
  };
}
