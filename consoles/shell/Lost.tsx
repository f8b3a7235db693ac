import type { ReactNode } from 'react';
import { registerTime } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sayEntry } from '../i18n/say.js';
import { useViews } from '../session/context.js';
import { Icon } from '../ui/Icon.js';

/** LR 9: what this screen saw and the register has lost, for as long as the trains are in doubt. */
export const Lost = (): ReactNode =>
  useViews().map(({ id, state: { danger, layout }, divergence }) => {
    if (!divergence || !danger?.trainsInDoubt) return null;
    const trains = divergence.state?.trains.map(({ train }) => train).join(', ');
    return (
      <div key={id} className="banner caution">
        <Icon name="book" />
        <details>
          <summary>
            {t('lost', { section: id, seq: divergence.head.seq })}{' '}
            {trains && t('lost.trains', { trains })}
          </summary>
          {divergence.entries.slice(-20).map((entry) => (
            <p key={entry.seq} className="small">
              {entry.seq} · {registerTime(entry.at, layout)} · {sayEntry(entry, layout)}
            </p>
          ))}
        </details>
      </div>
    );
  });
