import type { ReactNode } from 'react';
import type { TrainingSection } from '../../protocol/index.js';
import { t } from '../i18n/index.js';

/** The guided episode in one picture: an up train goes round a broken rail, over the down line. */
export const Sketch = ({ section: { from, to } }: { section: TrainingSection }): ReactNode => (
  <svg className="sketch" viewBox="0 0 480 220" role="img" aria-label={t('demo.sketch')}>
    <rect className="platform" x="8" y="48" width="84" height="14" rx="3" />
    <rect className="platform" x="388" y="48" width="84" height="14" rx="3" />
    <text x="8" y="34" className="station">
      {from.name}
    </text>
    <text x="472" y="34" className="station" textAnchor="end">
      {to.name}
    </text>
    <path className="rail" d="M8 88H222M258 88H472M8 152H472" />
    <path className="way" d="M8 88H76L128 152H352L404 88H472" />
    <path className="break" d="M230 78l20 20M250 78l-20 20" />
    <text x="240" y="64" textAnchor="middle">
      {t('demo.sketch.break')}
    </text>
    <path className="train" d="M168 140h96l14 12-14 12h-96z" />
    <path className="windows" d="M180 152h76" />
    <text x="240" y="194" textAnchor="middle">
      {t('demo.sketch.way')}
    </text>
  </svg>
);
