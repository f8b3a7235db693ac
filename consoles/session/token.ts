import type { Post } from '../../protocol/index.js';

/** Whom a token says it is for. Only the server can tell whether that is true. */
export function holderOf(token: string): { staff: string; post: Post } | undefined {
  try {
    const claims = atob((token.split('.')[1] ?? '').replaceAll('-', '+').replaceAll('_', '/'));
    const bytes = Uint8Array.from(claims, (byte) => byte.charCodeAt(0));
    const { sub, post } = JSON.parse(new TextDecoder().decode(bytes)) as Record<string, unknown>;
    if (typeof sub === 'string' && typeof post === 'string') return { staff: sub, post };
  } catch {
    // The server will refuse it.
  }
  return undefined;
}

/**
 * A railway's own sign-on sends the browser to `/#token=JWT`. A fragment reaches no server's log,
 * and is taken out of the address and the tab's history at once.
 */
export function takeHandedToken(): string | undefined {
  const token = /^#token=(.+)$/.exec(location.hash)?.[1];
  if (token) history.replaceState(null, '', location.pathname + location.search);
  return token;
}
