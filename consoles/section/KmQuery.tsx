import { createContext, use, type ReactNode } from 'react';
import { isBetween, type Layout } from '../../protocol/index.js';
import { t, westernDigits } from '../i18n/index.js';

/** The section that a km being typed should lie in. */
export const Within = createContext<Layout | undefined>(undefined);

/** A doubtful km must not hold up a block or a caution, so it is queried and not refused. */
export function KmQuery({ typed }: { typed: readonly string[] }): ReactNode {
  const layout = use(Within);
  if (!layout) return null;
  const { from, to } = layout;
  const kms = typed.map((km) => parseFloat(westernDigits(km).replace(',', '.')));
  if (kms.every((km) => Number.isNaN(km) || isBetween(km, from.km, to.km))) return null;
  return <small className="query">{t('fault.outside', { from: from.km, to: to.km })}</small>;
}
