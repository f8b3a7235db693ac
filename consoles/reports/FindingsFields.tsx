import { useEffect, useId, useRef, type ReactNode } from 'react';
import { LIMITS } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { bytesIn, charactersIn, FINDINGS_BYTES, type Findings } from './findings.js';

const Count = ({
  id,
  isOver,
  children,
}: {
  id?: string;
  isOver: boolean;
  children: string;
}): ReactNode => (
  <p id={id} className={`small ${isOver ? 'note danger' : 'muted'}`}>
    {children}
    <span className="report-too-long" role="status">
      {isOver && t('report.too-long')}
    </span>
  </p>
);

/** No box has a `maxLength`, which would cut pasted text short without a word. */
export function FindingsFields({
  findings,
  isLocked,
}: {
  findings: Findings;
  isLocked: boolean;
}): ReactNode {
  const { typed, written, isKept, set } = findings;
  const id = useId();
  const focusOn = useRef<number | undefined>(undefined);
  useEffect(() => {
    if (focusOn.current !== undefined) document.getElementById(`${id}-${focusOn.current}`)?.focus();
    focusOn.current = undefined;
  }, [id, typed.length]);

  function rearrange(next: string[], focus: number): void {
    focusOn.current = focus;
    set(next);
  }

  const bytes = bytesIn(written);
  return (
    <>
      <p className="small muted">
        {t('report.limits', { findings: LIMITS.findings, characters: LIMITS.textCharacters })}
      </p>
      {typed.map((finding, index) => {
        const [number, used] = [index + 1, charactersIn(finding)];
        const isOver = used > LIMITS.textCharacters;
        return (
          <div key={index} className="field">
            <label htmlFor={`${id}-${index}`}>{t('report.finding', { number })}</label>
            <textarea
              id={`${id}-${index}`}
              rows={4}
              value={finding}
              readOnly={isLocked}
              aria-invalid={isOver}
              aria-describedby={`${id}-${index}-count`}
              onInput={({ currentTarget }) => set(typed.with(index, currentTarget.value))}
            />
            <div className="row">
              <Count id={`${id}-${index}-count`} isOver={isOver}>
                {t('report.characters', { used, most: LIMITS.textCharacters })}
              </Count>
              <span className="spacer" />
              {typed.length > 1 && (
                <button
                  type="button"
                  className="button compact quiet"
                  disabled={isLocked}
                  onClick={() => rearrange(typed.toSpliced(index, 1), Math.max(0, index - 1))}
                >
                  {t('report.remove', { number })}
                </button>
              )}
            </div>
          </div>
        );
      })}
      <div className="row">
        <button
          type="button"
          className="button compact"
          disabled={isLocked || typed.length >= LIMITS.findings}
          onClick={() => rearrange([...typed, ''], typed.length)}
        >
          {t('report.add')}
        </button>
        <span className="spacer" />
        <Count isOver={bytes > FINDINGS_BYTES}>
          {t('report.bytes', { used: bytes, most: FINDINGS_BYTES })}
        </Count>
      </div>
      <p className={`small ${isKept ? 'muted' : 'note caution'}`}>
        {t(isKept ? 'report.kept' : 'report.not-kept')}
      </p>
    </>
  );
}
