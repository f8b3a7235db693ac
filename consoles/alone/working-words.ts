import type { StatedWorking } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { workingsOf } from '../section/words.js';

export function workingWords(working: StatedWorking): string {
  const speed = working.tsl?.speedKmph;
  const words = [...workingsOf({ working }), ...(speed ? [t('reckoning.speed', { speed })] : [])];
  return words.join(' · ') || t('method.normal');
}
