import { useState, type ReactNode } from 'react';
import { t } from '../../i18n/index.js';
import { Dialog } from '../../ui/Dialog.js';
import { Icon } from '../../ui/Icon.js';
import { PARTS, type Part } from './stages.js';

interface Props {
  /** How many entries the episode added to the register. */
  entries: number;
  onAgain: () => void;
  onLeave: () => void;
}

/** Closing the dialog leaves the visitor at the desk, to read the register and its forms. */
export function Finish({ entries, onAgain, onLeave }: Props): ReactNode {
  const [isOpen, setOpen] = useState(true);
  const exits = (
    <div className="row">
      <button type="button" className="button call" data-autofocus onClick={onLeave}>
        {t('demo.finish.explore')}
      </button>
      <button type="button" className="button" onClick={onAgain}>
        {t('demo.guide.again')}
      </button>
    </div>
  );
  return (
    <aside className="guide" aria-label={t('demo.guide')} data-hint="finished">
      <p className="guide-hint guide-do">
        <Icon name="check" /> {t('demo.finish')}
      </p>
      {exits}
      {isOpen && (
        <Dialog title={t('demo.finish')} onClose={() => setOpen(false)}>
          <div className="stack">
            <p>{t('demo.finish.what')}</p>
            <ul className="guide-done">
              {(Object.keys(PARTS) as Part[]).map((part) => (
                <li key={part}>
                  <Icon name="check" /> {t(`demo.part.${part}`)}
                </li>
              ))}
            </ul>
            <p className="muted">{t('demo.finish.register', { entries })}</p>
            {exits}
          </div>
        </Dialog>
      )}
    </aside>
  );
}
