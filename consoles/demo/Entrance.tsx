import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { t } from '../i18n/index.js';
import { ADDRESSES } from './address.js';
import { sayFailure } from './training.js';
import './entrance.css';

interface Props<Pass> {
  /** Called once, when this is first drawn. */
  enter: () => Promise<Pass>;
  waiting: string;
  children: (pass: Pass) => ReactNode;
}

/** Waits for the demo to let the visitor in, or says why it has not. */
export function Entrance<Pass>({ enter, waiting, children }: Props<Pass>): ReactNode {
  const [outcome, setOutcome] = useState<{ pass: Pass } | { error: unknown }>();
  const ask = useEffectEvent(enter);
  useEffect(() => {
    ask().then(
      (given) => setOutcome({ pass: given }),
      (error: unknown) => setOutcome({ error }),
    );
  }, []);
  if (outcome && 'pass' in outcome) return children(outcome.pass);
  return (
    <main className="entrance">
      <span className="training-mark">{t('training')}</span>
      <p role="status">{outcome ? sayFailure(outcome.error) : waiting}</p>
      {outcome && (
        <a className="button primary" href={ADDRESSES.door} target="_top">
          {t('demo.door')}
        </a>
      )}
    </main>
  );
}
