/** Draws the body of a filled form. All of it goes to React as text. */
import type { ReactElement } from 'react';
import type { Piece, Span } from '../../protocol/index.js';
import './pieces.css';
import { QrCode } from './QrCode.js';
import { Scripted } from './Scripted.js';

/** A line must not end between a figure and its unit, or between Up and Down. */
const tied = (text: string): string =>
  text.replace(/ (?=km\/h|hrs|metres|\/ $)|(?<=^ \/) $/g, '\u00a0');

/** Nor inside a number such as S-21. */
const LABEL = /^\S{1,12}$/;

function Spans({ spans, struck }: { spans: Span[]; struck: boolean }): ReactElement {
  const drawn = spans.map(({ kind, text, bold, struck }, i) => {
    const Tag = struck ? 's' : bold ? 'b' : 'span';
    const whole = kind === 'filled' && LABEL.test(text) ? ' sheet-whole' : '';
    return (
      <Tag key={i} className={`sheet-${kind}${whole}`}>
        {kind === 'wording' ? <Scripted text={tied(text)} /> : text}
      </Tag>
    );
  });
  return struck ? <s>{drawn}</s> : <>{drawn}</>;
}

function Table({ heads, rows, struck }: Extract<Piece, { kind: 'table' }>): ReactElement {
  return (
    <table className="sheet-table">
      <thead>
        <tr>
          {heads.map((head) => (
            <th key={head} scope="col">
              {struck ? <s>{head}</s> : <Scripted text={head} />}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, i) => (
          <tr key={i} className={row.struck ? 'sheet-struck' : undefined}>
            {row.cells.map((spans, j) => (
              <td key={j}>
                <Spans spans={spans} struck={row.struck} />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function OnePiece({ piece }: { piece: Piece }): ReactElement {
  const { struck } = piece;
  switch (piece.kind) {
    case 'heading':
    case 'note':
      return (
        <p className={`sheet-${piece.kind}`}>
          <Spans spans={piece.spans} struck={struck} />
        </p>
      );
    case 'text':
      return (
        <p className="sheet-text">
          {piece.label && <span className="sheet-label">{piece.label}</span>}
          <span>
            <Spans spans={piece.spans} struck={struck} />
          </span>
        </p>
      );
    case 'row':
      return (
        <p className="sheet-row">
          {piece.cells.map((spans, i) => (
            <span key={i}>
              <Spans spans={spans} struck={struck} />
            </span>
          ))}
        </p>
      );
    case 'glance':
      return (
        <dl className="sheet-glance">
          {piece.items.map(({ label, spans }) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>
                <Spans spans={spans} struck={struck} />
              </dd>
            </div>
          ))}
        </dl>
      );
    case 'table':
      return <Table {...piece} />;
    case 'signatures':
      return (
        <div className="sheet-signatures">
          {piece.signatories.map((lines, i) => (
            <div key={i}>
              {lines.map((spans, j) => (
                <p key={j}>
                  <Spans spans={spans} struck={struck} />
                </p>
              ))}
            </div>
          ))}
        </div>
      );
    case 'code':
      return (
        <div className="sheet-code">
          {piece.scans && piece.text && <QrCode text={piece.text} />}
          <div>
            <p className="sheet-code-text">{piece.text ?? <span className="sheet-blank" />}</p>
            <Pieces pieces={piece.pieces} />
          </div>
        </div>
      );
    case 'box':
      return (
        <div className={struck ? 'sheet-box sheet-box-struck' : 'sheet-box'}>
          <p className="sheet-box-title">
            {struck ? (
              <>
                <s>{piece.title}</s> Does not apply
              </>
            ) : (
              piece.title
            )}
          </p>
          <Pieces pieces={piece.pieces} />
        </div>
      );
  }
}

export function Pieces({ pieces }: { pieces: Piece[] }): ReactElement {
  return (
    <>
      {pieces.map((piece, i) => (
        <OnePiece key={i} piece={piece} />
      ))}
    </>
  );
}
