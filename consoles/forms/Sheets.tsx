import type { ReactElement } from 'react';
import type { FormDocument } from '../../protocol/index.js';
import type { Mark } from './marks.js';
import { Pieces } from './Pieces.js';
import { Scripted } from './Scripted.js';
import './sheet.css';

interface Props {
  form: FormDocument;
  marks: Mark[];
}

function sourceOf({ seq, offline, uploadedAs }: FormDocument): string {
  if (!offline) return `Register entry ${seq}`;
  return uploadedAs === undefined ? `Log entry ${seq}` : `Register entry ${uploadedAs}`;
}

/** Repeats on each page that a long form runs on to. */
function RunningHead({ form, marks, copy }: Props & { copy: string }): ReactElement {
  return (
    <div className="sheet-head">
      <div className="sheet-identity">
        <p className="sheet-copy">
          <b>
            <Scripted text={copy} />
          </b>
          <span>
            Copy {form.copies.indexOf(copy) + 1} of {form.copies.length}
          </span>
        </p>
        <p className="sheet-railway">
          <b>
            {form.railway ?? (
              <>
                <span className="sheet-blank" /> Railway
              </>
            )}
          </b>
          <span>
            Section {form.section} · {sourceOf(form)}
            {form.train && ` · Train ${form.train}`}
          </span>
          {form.offline && <strong>Made without the server</strong>}
        </p>
        <p className="sheet-number">
          <b>{form.number ? `Form No. ${form.number}` : form.name}</b>
          {form.number && <span>Serial No. {form.serial}</span>}
        </p>
      </div>
      <div className="sheet-marks">
        {marks.map(({ word, text }) => (
          <p key={word} className="sheet-mark">
            <b>{word}</b> {text && <span>{text}</span>}
          </p>
        ))}
      </div>
    </div>
  );
}

function Crossing({ ink }: { ink: FormDocument['ink'] }): ReactElement {
  return (
    <svg
      className="sheet-crossing"
      data-ink={ink}
      role="img"
      aria-label={`Two ${ink} diagonal lines`}
    >
      <line x1="0" y1="0" x2="100%" y2="100%" />
      <line x1="100%" y1="0" x2="0" y2="100%" />
    </svg>
  );
}

function Copies({ form, marks }: Props): ReactElement {
  return (
    <>
      {form.copies.map((copy) => (
        <div
          key={copy}
          className="sheet"
          data-ink={form.ink}
          data-dense={form.dense || undefined}
          data-offline={form.offline || undefined}
          data-stamp={marks[0]?.word}
          lang="en"
        >
          <div className="sheet-border">
            {form.crossed && <Crossing ink={form.crossed} />}
            <div className="sheet-frame">
              <RunningHead form={form} marks={marks} copy={copy} />
              <div className="sheet-body">
                <p className="sheet-title">{form.title}</p>
                {form.subtitle && (
                  <p className="sheet-subtitle">
                    <Scripted text={form.subtitle} />
                  </p>
                )}
                <Pieces pieces={form.pieces} />
              </div>
            </div>
          </div>
        </div>
      ))}
    </>
  );
}

/** A form and those that go with it, each with all its copies, alike on the screen and on paper. */
export function Sheets({ form, marks }: Props): ReactElement {
  return (
    <>
      {[form, ...form.enclosures].map((each) => (
        <Copies key={each.name} form={each} marks={marks} />
      ))}
    </>
  );
}
