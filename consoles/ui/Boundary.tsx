import { Component, type ReactNode } from 'react';
import { t } from '../i18n/index.js';

/** A screen that has failed must say so, and must not stand there looking live. */
export class Boundary extends Component<{ children: ReactNode }, { hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override render(): ReactNode {
    if (!this.state.hasFailed) return this.props.children;
    return (
      <div className="note danger row" role="alert">
        {t('failed')}
        <button type="button" className="button" onClick={() => location.reload()}>
          {t('reload')}
        </button>
      </div>
    );
  }
}
