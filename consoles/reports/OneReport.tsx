import { useEffect, useRef, type ReactNode } from 'react';
import { isLate, type Episode, type OpenEpisode, type Report } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { PrintOut } from '../print/PrintOut.js';
import { sectionName } from '../section/words.js';
import { useNow, useSession } from '../session/context.js';
import type { SectionView } from '../session/view.js';
import { Icon } from '../ui/Icon.js';
import { useFindings, type Findings } from './findings.js';
import { ReportPages } from './paper/ReportPages.js';
import { Signing } from './Signing.js';
import { endOf, useReport } from './use-report.js';
import { sayKinds, sayTimeLeft, sayWhen } from './words.js';

export type OnReplay = (section: string, fromSeq: number, toSeq: number) => void;

interface Props {
  view: SectionView;
  episode: Episode | OpenEpisode;
  /** The episode has ended, or taken in another kind of working. */
  onChange: (episode: Episode | OpenEpisode) => void;
  onBack: () => void;
  onReplay: OnReplay;
}

/** Another inspector signed first, or the report was joined to an earlier one. */
const Unsent = ({ findings }: { findings: Findings }): ReactNode =>
  findings.written.length > 0 && (
    <div className="stack note caution">
      <b>{t('report.unsent')}</b>
      {findings.written.map((finding, index) => (
        <p key={index} className="report-typed">
          {finding}
        </p>
      ))}
      <button type="button" className="button compact" onClick={() => findings.set(undefined)}>
        {t('report.discard')}
      </button>
    </div>
  );

function Signed({
  report: { signature, layout },
  findings,
}: {
  report: Report;
  findings: Findings;
}): ReactNode {
  const isOwn = JSON.stringify(signature?.findings) === JSON.stringify(findings.written);
  useEffect(() => {
    if (isOwn) findings.set(undefined);
  });
  if (!signature) return null;
  return (
    <>
      <p className="note with-icon" role="status">
        <Icon name="check" />
        {t('report.signed-by', { name: signature.name, when: sayWhen(signature.at, layout) })}
      </p>
      {signature.late && <p className="note caution">{t('report.signed-late')}</p>}
      {signature.correctedSince.length > 0 && (
        <p className="note caution">{t('report.corrected-since')}</p>
      )}
      {!isOwn && <Unsent findings={findings} />}
    </>
  );
}

export function OneReport({ view, episode: chosen, onChange, onBack, onReplay }: Props): ReactNode {
  const { training } = useSession().identity;
  const nowMs = useNow(60_000);
  const { open, unreported } = view.state.episodes;
  const unsigned = [open, ...unreported].find(
    (each) => each?.seq === chosen.seq && each.at === chosen.at,
  );
  // Signing takes it out of the state, in the shape that it last had there.
  const episode = unsigned ?? chosen;
  useEffect(() => {
    if (JSON.stringify(episode) !== JSON.stringify(chosen)) onChange(episode);
  });
  const { report, hasFailed, percent } = useReport(view.section, episode);
  const findings = useFindings(view.id, episode);
  const heading = useRef<HTMLHeadingElement>(null);
  // Signing takes away the button that had the focus.
  const isSigned = unsigned === undefined;
  useEffect(() => heading.current?.focus(), [isSigned]);

  const due = unreported.find((each) => each === unsigned);
  const toSeq = endOf(episode) ?? view.state.seq;
  return (
    <div className="stack">
      <div className="row">
        <button type="button" className="button" onClick={onBack}>
          <Icon name="back" />
          {t('report.back')}
        </button>
        <h2 ref={heading} tabIndex={-1} className="report-heading">
          {sectionName(view.state.layout)} <span className="muted">{sayKinds(episode)}</span>
        </h2>
        {due && (
          <span className={`tag ${isLate(due, nowMs) ? 'danger' : 'call'}`}>
            {sayTimeLeft(due, nowMs)}
          </span>
        )}
        <span className="spacer" />
        <button
          type="button"
          className="button"
          onClick={() => onReplay(view.id, episode.fromSeq, toSeq)}
        >
          <Icon name="track" />
          {t('tab.replay')}
        </button>
        <button type="button" className="button" disabled={!report} onClick={() => window.print()}>
          <Icon name="paper" />
          {t('report.print')}
        </button>
      </div>
      {!report && (
        <p className={hasFailed ? 'note caution' : 'muted'} role="status">
          {t(hasFailed ? 'report.unread' : 'report.reading')}{' '}
          {percent !== undefined && `${percent}%`}
        </p>
      )}
      {!unsigned && report && !report.signature && (
        <>
          <p className="note caution">{t('report.gone')}</p>
          <Unsent findings={findings} />
        </>
      )}
      {report && (unsigned ?? report.signature) && (
        <div className="report-open">
          <section className="card stack" aria-label={t('report.findings')}>
            <h3>{t(report.signature ? 'report.signed' : 'report.findings')}</h3>
            {report.signature ? (
              <Signed report={report} findings={findings} />
            ) : (
              <Signing view={view} report={report} findings={findings} />
            )}
            <p className="small muted">{t('report.in-english')}</p>
          </section>
          <PrintOut label={t('report.preview')}>
            <ReportPages report={report} drafted={findings.written} training={training} />
          </PrintOut>
        </div>
      )}
    </div>
  );
}
