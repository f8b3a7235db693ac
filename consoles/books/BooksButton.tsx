import { useEffect, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { t } from '../i18n/index.js';
import { useServed } from '../session/context.js';
import { Dialog } from '../ui/Dialog.js';
import { Icon } from '../ui/Icon.js';

type Module = typeof import('./Books.js');

/** Their script comes when they are first opened. If it cannot, the rest of the screen goes on. */
function Fetched(): ReactNode {
  const views = useServed();
  const [module, setModule] = useState<Module | 'failed'>();
  useEffect(() => void import('./Books.js').then(setModule, () => setModule('failed')), []);
  if (typeof module === 'object') return <module.Books views={views} />;
  return <p role="status">{t(module ? 'books.failed' : 'books.reading')}</p>;
}

/** Opens the books from a desk or a board. */
export function BooksButton(): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <button type="button" className="button compact" onClick={() => setIsOpen(true)}>
        <Icon name="book" />
        {t('books')}
      </button>
      {/* It must not take the style of the bar that the button is in. */}
      {isOpen &&
        createPortal(
          <Dialog title={t('books')} className="widest" onClose={() => setIsOpen(false)}>
            <Fetched />
          </Dialog>,
          document.body,
        )}
    </>
  );
}
