import { isRefusal, type SignIn } from '../protocol/index.js';
import { RefusedError } from './errors.js';

export const PATIENCE_MS = 30_000;

export async function callApi<Reply>(
  url: string,
  path: string,
  { method = 'GET', token, body }: { method?: string; token?: string; body?: object },
): Promise<Reply> {
  const response = await fetch(new URL(`/api/v1/${path}`, url), {
    method,
    headers: {
      ...(token && { Authorization: `Bearer ${token}` }),
      ...(body && { 'Content-Type': 'application/json' }),
    },
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(PATIENCE_MS),
  });
  const reply = (await response.json().catch(() => null)) as object | null;
  if (reply && isRefusal(reply)) throw new RefusedError(reply);
  if (!response.ok || !reply)
    throw new Error(`The server answered with status ${response.status}.`);
  return reply as Reply;
}

/** Exchanges a password for a token, which an app can keep in place of the password. */
export async function signIn(url: string, { staff, password, post }: SignIn): Promise<string> {
  const body = { staff, password, post };
  return (await callApi<{ token: string }>(url, 'sessions', { method: 'POST', body })).token;
}
