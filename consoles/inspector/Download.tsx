import { useState, type ReactNode } from 'react';
import type { Head } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import type { SectionView } from '../session/view.js';
import { Failure } from './Failure.js';
import { Labelled, SectionOptions } from './SearchForm.js';

const FORMATS = ['jsonl', 'csv'] as const;
type Format = (typeof FORMATS)[number];

interface Begun {
  file: string;
  format: Format;
  head: Head;
}

/** The browser itself streams it to disk, so a register of any size takes none of the page's memory. */
async function begin({ id, section }: SectionView, format: Format): Promise<Begun> {
  const { url, head } = await section.exportLink(format);
  const file = `${id}-to-${head.seq}.${format}`;
  Object.assign(document.createElement('a'), { href: url, download: file }).click();
  return { file, format, head };
}

const Proof = ({ file, format, head }: Begun): ReactNode => (
  <>
    <p>{t('download.begun', { file, seq: head.seq })}</p>
    <code className="note">{head.hash}</code>
    {format === 'jsonl' ? (
      <>
        <p>{t('download.verify')}</p>
        <code className="note">{`lineclear verify ${file} --head ${head.hash}`}</code>
      </>
    ) : (
      <p>{t('download.unverifiable', { format: 'JSONL' })}</p>
    )}
  </>
);

export function Download({ views }: { views: readonly SectionView[] }): ReactNode {
  const [chosen, choose] = useState<string>();
  const [{ begun, error }, setOutcome] = useState<{ begun?: Begun; error?: unknown }>({});
  const view = views.find(({ id }) => id === chosen) ?? views[0];
  if (!view) return null;
  const download = (format: Format): void =>
    void begin(view, format).then(
      (next) => setOutcome({ begun: next }),
      (fault: unknown) => setOutcome({ error: fault }),
    );
  return (
    <section className="card stack download">
      <p>{t('download.about')}</p>
      <Labelled label={t('search.section')}>
        {(id) => (
          <select id={id} value={view.id} onChange={({ target }) => choose(target.value)}>
            <SectionOptions views={views} />
          </select>
        )}
      </Labelled>
      <div className="row">
        {FORMATS.map((format) => (
          <button key={format} type="button" className="button" onClick={() => download(format)}>
            {t(`download.${format}`, { format: format.toUpperCase() })}
          </button>
        ))}
      </div>
      {error !== undefined && <Failure error={error} />}
      <div className="stack" role="status">
        {begun && <Proof {...begun} />}
      </div>
    </section>
  );
}
