/** RFC 8785: JSON with sorted keys and no spaces. Every entry passes through it, so it is quick. */

/** Text that JSON writes as it stands. */
const PLAIN = /^[ !#-[\]-~]*$/;

const quoted = (text: string): string => (PLAIN.test(text) ? `"${text}"` : JSON.stringify(text));

/** By insertion, which for the few keys of an entry is several times as quick as `sort`. */
function sortedKeys(value: object): string[] {
  const keys = Object.keys(value);
  if (keys.length > 32) return keys.sort();
  for (let end = 1; end < keys.length; end++) {
    const key = keys[end] as string;
    let at = end;
    for (; at > 0 && (keys[at - 1] as string) > key; at--) keys[at] = keys[at - 1] as string;
    keys[at] = key;
  }
  return keys;
}

/** An object's canonical JSON, without some of its own keys. */
export function canonicalWithout(value: object, omitted?: readonly string[]): string {
  let members = '';
  for (const key of sortedKeys(value)) {
    const member = (value as Record<string, unknown>)[key];
    if (member === undefined || omitted?.includes(key)) continue;
    members += `${members && ','}${quoted(key)}:${canonicalJson(member)}`;
  }
  return `{${members}}`;
}

export function canonicalJson(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (value === null || typeof value === 'boolean' || Number.isFinite(value)) return String(value);
  if (typeof value !== 'object') return JSON.stringify(value);
  return Array.isArray(value) ? `[${value.map(canonicalJson).join(',')}]` : canonicalWithout(value);
}
