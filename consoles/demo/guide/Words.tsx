import { useState, type ReactNode } from 'react';
import { t } from '../../i18n/index.js';
import { Dialog } from '../../ui/Dialog.js';

const WORDS = ['up', 'tsl', 'pn', 'instrument', 'people', 'rules'] as const;

/** What a stranger to the railway meets in the episode. */
export function Words(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" className="button compact quiet" onClick={() => setOpen(true)}>
        {t('demo.words')}
      </button>
      {isOpen && (
        <Dialog title={t('demo.words')} onClose={() => setOpen(false)}>
          <ul className="stack">
            {WORDS.map((word) => (
              <li key={word}>{t(`demo.words.${word}`)}</li>
            ))}
          </ul>
        </Dialog>
      )}
    </>
  );
}
