import type { Gate } from '../../protocol/index.js';
import { t } from '../i18n/index.js';

/** There is no sensor: this is the gateman's last word. */
export function gateStanding({ holds, reported }: Gate): string {
  const trains = holds.map(({ train }) => train).join(', ');
  return trains ? t('gate.held', { trains }) : t(`gate.${reported ?? 'no-word'}`);
}

export const gateFaults = ({ defective, unreachable, noticeDue, holds }: Gate): string[] => [
  ...(defective ? [t('gate.defective')] : []),
  ...(unreachable ? [t('gate.unreachable')] : []),
  ...(noticeDue && !unreachable ? [t('gate.notice-due')] : []),
  ...holds.filter(({ lapsed }) => lapsed).map(({ train }) => t('gate.lapsed', { train })),
];
