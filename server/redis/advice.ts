/** Redis and OpenSSL say what went wrong, and not which of our settings would mend it. */
import { stopped } from '../../protocol/wording.js';
import { messageOf, OperatorError } from '../errors.js';
import { addressName, endpointName, type Address } from './address.js';

function adviceOn(cause: string, { isTls, sentinel }: Address): string | undefined {
  if (/NOAUTH|WRONGPASS/.test(cause)) {
    return sentinel
      ? 'The Sentinels take &sentinel-user= and &sentinel-password=, and Redis takes user:password@.'
      : 'Give the log-in as user:password@ in the URL.';
  }
  if (/self.signed|unable to (verify|get)/.test(cause))
    return 'Name its authority with --redis-ca.';
  if (!/ECONNRESET|EPIPE|no answer|closed unexpectedly|SSL routines/.test(cause)) return undefined;
  return isTls
    ? 'If it wants a certificate, give --redis-cert and --redis-key. If it has no TLS, use redis://.'
    : 'If it takes only TLS, use rediss://.';
}

/** For a Redis that cannot be used at start. */
export function cannotUse(address: Address, error: unknown): OperatorError {
  const [only, ...others] = address.seeds.map(endpointName);
  const said = messageOf(error).replace(/^NOAUTH .*/, 'NOAUTH: it needs a log-in');
  const cause = others.length === 0 ? said.replace(`${only ?? ''}: `, '') : said;
  const sentences = [
    stopped(`Cannot use ${addressName(address)}: ${cause}`),
    adviceOn(cause, address),
  ];
  return new OperatorError(sentences.filter(Boolean).join(' '));
}
