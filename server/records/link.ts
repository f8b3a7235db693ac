/** What lets a browser fetch one export by its address alone, for a minute, from any node. */
import { createHmac, timingSafeEqual } from 'node:crypto';
import type { Head } from '../../protocol/index.js';
import type { Holder } from '../auth/tokens.js';
import type { ExportFormat } from './export.js';

export const LINK_LIFE_MS = 60_000;

/** It is good only for as long as the token that asked for it. */
export interface Grant extends Holder {
  section: string;
  format: ExportFormat;
  head: Head;
  expiresAtMs: number;
}

/** Under a key of its own, so that neither a link nor a token can pass for the other. */
function signed(body: string, secret: string): string {
  const key = createHmac('sha256', secret).update('lineclear export link').digest();
  return `${body}.${createHmac('sha256', key).update(body).digest('base64url')}`;
}

export const linkFor = (grant: Grant, secret: string): string =>
  signed(Buffer.from(JSON.stringify(grant)).toString('base64url'), secret);

/** Undefined unless one of the secrets signed it and it is still good. */
export function grantIn(
  link: string,
  secrets: readonly string[],
  nowMs: number,
): Grant | undefined {
  const [body = ''] = link.split('.');
  const given = Buffer.from(link);
  const isOurs = secrets.some((secret) => {
    const expected = Buffer.from(signed(body, secret));
    return expected.length === given.length && timingSafeEqual(expected, given);
  });
  if (!isOurs) return undefined;
  const grant = JSON.parse(Buffer.from(body, 'base64url').toString()) as Grant;
  return nowMs < grant.expiresAtMs ? grant : undefined;
}
