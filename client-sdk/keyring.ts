import type { SignIn } from '../protocol/index.js';
import { callApi, PATIENCE_MS, signIn } from './http.js';

type Token = string | (() => string | Promise<string>);

/** A password, a token, or a function that fetches a token from the railway's own sign-on. */
export type Credentials = SignIn | { token: Token };

/** Holds the token in use, and knows how to get the next. */
export class Keyring {
  token: string | undefined;

  constructor(
    private readonly url: string,
    /** With no token, asking for the next one shows whether the server is there to refuse. */
    private credentials: SignIn | { token: Token | undefined },
  ) {
    if ('token' in credentials && typeof credentials.token === 'string') {
      this.token = credentials.token;
    }
  }

  async renew(): Promise<string> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error('No token came in time.')), PATIENCE_MS);
    });
    return (this.token = await Promise.race([this.#next(), late]).finally(() =>
      clearTimeout(timer),
    ));
  }

  async changePassword(current: string, password: string): Promise<void> {
    const body = { current, password };
    await callApi(this.url, 'password', { method: 'POST', token: this.token, body });
    if ('password' in this.credentials) this.credentials = { ...this.credentials, password };
  }

  async #next(): Promise<string> {
    const { url, credentials, token } = this;
    if (!('token' in credentials)) return signIn(url, credentials);
    if (typeof credentials.token === 'function') return credentials.token();
    return (await callApi<{ token: string }>(url, 'sessions/renew', { method: 'POST', token }))
      .token;
  }
}
