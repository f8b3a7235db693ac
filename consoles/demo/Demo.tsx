import type { ReactNode } from 'react';
import { t } from '../i18n/index.js';

export function Demo(): ReactNode {
  return <span className="training-mark">{t('training')}</span>;
}
