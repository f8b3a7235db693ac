/** Fills forms from a section's entries, and reads them as a person would. */
import { fillForm, gatherForm } from '../../protocol/index.js';
import { directoryOf, drillNetwork, Section } from '../support/section.js';

/** The drills' network, with all that the forms can take from it on X-Y. */
export function furnishedNetwork() {
  const network = drillNetwork();
  network.railway = 'Drill Railway';
  network.sections[1].gates[0].number = '17';
  const starter = (number, points) => ({ kind: 'starter', number, points, gates: [] });
  Object.assign(network.sections[1], {
    departures: [
      { station: 'X', line: 'down', stationLine: '2', signals: [starter('S-4', ['12A', '14B'])] },
      { station: 'X', line: 'down', stationLine: '1', signals: [starter('S-5', ['11'])] },
      { station: 'X', line: 'up', stationLine: '2', signals: [starter('S-4', ['12A'])] },
    ],
    admissions: [{ station: 'Y', line: 'down', stationLine: '3', signalNumbers: [], gates: [] }],
    lastStopSignals: [{ station: 'Y', line: 'down', number: 'S-21', km: 19.2 }],
    neutralSections: [{ line: 'down', km: 14.5 }],
  });
  return network;
}

export const furnished = (id = 'X-Y') => new Section(id, directoryOf(furnishedNetwork())).staffed();

/** A log's entries begin where the register's left off. */
export const readerOf = (entries) => async (afterSeq, limit) =>
  entries.filter(({ seq }) => seq > afterSeq).slice(0, limit);

export const filled = async (section, seq, entries = section.entries) =>
  fillForm(await gatherForm(readerOf(entries), seq, section.state));

export const lastOf = (section, type) => section.entries.findLast((entry) => entry.type === type);

const spansText = (spans) =>
  spans
    .map(({ kind, text, struck }) => (kind === 'blank' ? '___' : struck ? `~${text}~` : text))
    .join('');

function linesOf(piece) {
  const mark = (line, struck = piece.struck) => (struck ? `~ ${line}` : line);
  if (piece.kind === 'box') return [mark(piece.title), ...piece.pieces.flatMap(linesOf)];
  if (piece.kind === 'code') {
    return [`${piece.text}${piece.scans ? ' (QR)' : ''}`, ...piece.pieces.flatMap(linesOf)];
  }
  if (piece.kind === 'row') return [piece.cells.map(spansText).join(' | ')];
  if (piece.kind === 'glance') {
    return piece.items.map(({ label, spans }) => `${label}: ${spansText(spans)}`);
  }
  if (piece.kind === 'signatures') {
    return piece.signatories.map((lines) => lines.map(spansText).join(' | '));
  }
  if (piece.kind === 'table') {
    const rows = piece.rows.map(({ cells, struck }) =>
      mark(cells.map(spansText).join(' | '), struck),
    );
    return [mark(piece.heads.join(' | ')), ...rows];
  }
  return [mark(`${piece.label ?? ''} ${spansText(piece.spans)}`.trim())];
}

/** A line for each piece. `~` begins one that is struck out, and `___` is a blank. */
export const textOf = (form) => form.pieces.flatMap(linesOf).join('\n');

/** The same, without what is struck out. */
export const standing = (form) => textOf(form).replace(/^~ .*\n/gm, '');
export const struck = (form) =>
  textOf(form)
    .match(/^~ .*$/gm)
    ?.join('\n') ?? '';
