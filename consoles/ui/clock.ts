/** Times as the network keeps them, whatever the device's own zone. */
const MINUTE_MS = 60_000;
const formats = new Map<string, Intl.DateTimeFormat>();

/** How far the zone's clock is ahead of UTC at that moment. */
export function offsetMs(atMs: number, timeZone: string): number {
  const format =
    formats.get(timeZone) ??
    new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'short' });
  formats.set(timeZone, format);
  const wallMs = Date.parse(`${format.format(atMs).replace(' ', 'T')}Z`);
  return wallMs - Math.floor(atMs / MINUTE_MS) * MINUTE_MS;
}

/** As a wall clock reads. The register rounds up instead. */
export const clockTime = (atMs: number, timeZone: string): string =>
  new Date(atMs + offsetMs(atMs, timeZone)).toISOString().slice(11, 16);

/** When a day, written `2026-01-31`, begins in the zone, or one so many days on. */
export function midnightMs(day: string, daysOn: number, timeZone: string): number {
  const wallMs = Date.parse(day) + daysOn * 24 * 60 * MINUTE_MS;
  return wallMs - offsetMs(wallMs - offsetMs(wallMs, timeZone), timeZone);
}
