import type { ReactNode } from 'react';
import { RefusedError } from '../../client-sdk/index.js';
import { t } from '../i18n/index.js';
import { sayRefusal } from '../i18n/say.js';

/** Why the server gave nothing. */
export const Failure = ({
  error,
  onRetry,
}: {
  error: unknown;
  onRetry?: () => void;
}): ReactNode => (
  <p className="note caution row" role="status">
    {error instanceof RefusedError ? sayRefusal(error.refusal) : t('search.failed')}
    {onRetry && (
      <button type="button" className="button compact" onClick={onRetry}>
        {t('search.again')}
      </button>
    )}
  </p>
);
