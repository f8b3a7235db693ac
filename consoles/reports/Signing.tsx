import { useState, type ReactNode } from 'react';
import { LIMITS, type Report } from '../../protocol/index.js';
import { Commit } from '../actions/Commit.js';
import { usePending, useSending } from '../actions/sending.js';
import { Refused, Why } from '../actions/Why.js';
import { t } from '../i18n/index.js';
import type { SectionView } from '../session/view.js';
import { bytesIn, charactersIn, FINDINGS_BYTES, type Findings } from './findings.js';
import { FindingsFields } from './FindingsFields.js';

interface Props {
  view: SectionView;
  report: Report;
  findings: Findings;
}

export function Signing({ view, report, findings }: Props): ReactNode {
  const { written } = findings;
  const subject = { type: 'report.sign', episode: report.episode.seq } as const;
  const { refusals, send } = useSending();
  const pending = usePending({ ...subject, section: view.id });
  // He confirms what he has read, so a new correction or another word takes the tick away.
  const matter = JSON.stringify([report.corrections.length, report.forms, written]);
  const [confirmed, setConfirmed] = useState<string>();
  const { refusal } = view.section.preview(subject);
  const fits =
    written.every((each) => charactersIn(each) <= LIMITS.textCharacters) &&
    bytesIn(written) <= FINDINGS_BYTES;
  const isReady = written.length > 0 && fits;
  const isBarred = !isReady || confirmed !== matter || refusal !== undefined;
  return (
    <form
      className="stack"
      data-action="report.sign"
      onSubmit={(event) => {
        event.preventDefault();
        if (!isBarred) void send([view, { ...subject, findings: written }]);
      }}
    >
      <FindingsFields findings={findings} isLocked={pending !== undefined} />
      {'resumed' in report.episode ? (
        <>
          <label className="tick">
            <input
              type="checkbox"
              checked={confirmed === matter}
              disabled={!isReady}
              onChange={({ currentTarget }) =>
                setConfirmed(currentTarget.checked ? matter : undefined)
              }
            />
            {t('report.confirm')}
          </label>
          {written.length === 0 && <p className="small muted">{t('report.needs-finding')}</p>}
          {refusal && (
            <p className="note caution">
              <Why refusal={refusal} />
            </p>
          )}
          <Refused refusals={refusals} />
          <Commit className="primary large" purpose="sign" pending={pending} isBarred={isBarred}>
            {t('report.sign')}
          </Commit>
        </>
      ) : (
        <p className="note caution">{t('report.not-yet')}</p>
      )}
    </form>
  );
}
