/** One of each form, as a section and the entry that makes it. */
import {
  block,
  bring,
  change,
  DOWN,
  informEveryGate,
  PAPER,
  readyForTsl,
  reopen,
  sanction,
  TSL,
  turn,
  UP,
} from '../rules/scenarios.js';
import { X, Y } from '../support/section.js';
import { furnished, lastOf } from './support.js';

export function inTsl(id = 'X-Y', proposal = {}) {
  const section = readyForTsl(furnished(id));
  change(section, { ...TSL, ...proposal });
  informEveryGate(section);
  return section;
}

export const onWrongLine = (id = 'X-Y', proposal = {}) => turn(inTsl(id, proposal), 'wrong-line');

export function onPaper(proposal = {}) {
  const section = furnished();
  change(section, { ...PAPER, ...proposal });
  return section;
}

function at(section, train, step, type) {
  bring(section, train, step);
  return { section, seq: lastOf(section, type).seq };
}

const authority = (section, train) => at(section, train, 'authorised', 'authority.issue');
const message = (section) => ({ section, seq: lastOf(section, 'working.propose').seq });

function after(section, train) {
  bring(section, train, 'arrived');
  return section;
}

function reopened() {
  const section = furnished();
  block(section, 'up');
  reopen(section, 'up');
  return section;
}

function resumed() {
  const section = after(inTsl(), DOWN);
  reopen(section, 'up');
  sanction(section, 'normal');
  section.agree(X, 'working.propose', { method: 'normal', lastTrain: DOWN });
  return section;
}

function memo() {
  const section = inTsl();
  return { section, seq: section.ok(Y, 'memo.issue', { train: DOWN }).seq };
}

export const SPECIMENS = {
  'T/A 1425': () => at(after(onPaper(), '12799'), UP, 'departed', 'line-clear.ask'),
  'T/B 1425': () => at(after(onPaper(), '12799'), UP, 'departed', 'line-clear.grant'),
  'T/C 1425': () => authority(onPaper(), UP),
  'T/D 1425': () => authority(onPaper(), DOWN),
  'T/D 602 wrong line': () => authority(onWrongLine(), UP),
  'T/D 602 right line': () => authority(inTsl('X-Y', { speedKmph: 40 }), DOWN),
  'T/E 912 wrong line': () => authority(onWrongLine('Y-Z'), UP),
  'T/E 912 right line': () => authority(inTsl('Y-Z'), DOWN),
  'T/510': () => at(onWrongLine(), UP, 'admitted', 'train.admit'),
  'T/409': () => authority(reopened(), UP),
  'T/A 409': () => authority(furnished(), UP),
  memo,
  'message tsl': () => message(inTsl()),
  'message wrong-line': () => message(turn(after(inTsl(), DOWN), 'wrong-line')),
  'message right-line': () => message(turn(after(onWrongLine(), UP), 'right-line', UP)),
  'message normal': () => message(resumed()),
};
