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
