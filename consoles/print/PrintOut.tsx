import type { ReactNode } from 'react';
import { createPortal } from 'react-dom';
import './print.css';

interface Props {
  /** Names the preview, in the screen's language. */
  label: string;
  children: ReactNode;
}

/** Shows its pages as they will print. While it is drawn, `window.print()` prints them alone. */
export function PrintOut({ label, children }: Props): ReactNode {
  return (
    <>
      <div className="print-preview" role="region" aria-label={label} tabIndex={0}>
        {children}
      </div>
      {createPortal(<div className="print-out">{children}</div>, document.body)}
    </>
  );
}
