import { createContext, use, useEffect, useId, useRef, type ReactNode } from 'react';
import { t } from '../i18n/index.js';

/** What a dialog must not hide, such as a danger. Each one repeats it under its title. */
export const Warnings = createContext<ReactNode>(null);

interface Props {
  title: string;
  /** Left out, the dialog cannot be dismissed. */
  onClose?: () => void;
  /** Buttons beside the title. */
  tools?: ReactNode;
  className?: string;
  children: ReactNode;
}

/** Modal for as long as it is drawn. The browser traps the focus, and gives it back. */
export function Dialog({ title, onClose, tools, className = '', children }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    const [element, opener] = [dialog.current, document.activeElement];
    element?.showModal();
    const first = ['[data-first]', 'form input:not([readonly], details *)'];
    first
      .map((selector) => element?.querySelector<HTMLElement>(selector))
      .find(Boolean)
      ?.focus();
    return () => {
      element?.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  return (
    <dialog
      ref={dialog}
      className={`dialog ${className}`}
      aria-labelledby={titleId}
      onClose={({ currentTarget, target }) => {
        if (target !== currentTarget || currentTarget.open || !currentTarget.isConnected) return;
        if (onClose) onClose();
        else currentTarget.showModal();
      }}
    >
      <header>
        <div className="row">
          <h2 id={titleId}>{title}</h2>
          {tools}
          {onClose && (
            <button type="button" className="button" onClick={onClose}>
              {t('close')}
            </button>
          )}
        </div>
        {use(Warnings)}
      </header>
      <div className="dialog-body">{children}</div>
    </dialog>
  );
}
