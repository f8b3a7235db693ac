/** One of each kind of message, on X-Y, with what must come before it. */
import { G1, given, X, Y, type Section } from '../support/section.js';
import { block, bring, CERTIFICATE, hold, PAPER, raiseDanger, REASON, UP } from './scenarios.js';
import type { Fields } from './scenarios.js';

function kind(type: string, to: string, fields: Fields, before?: (section: Section) => unknown) {
  function ready(): Section {
    const section = given('X-Y');
    before?.(section);
    return section;
  }
  return { type, to, fields, ready };
}

const gate = 'G1';

/** The SM of X sends each of them. */
export const MESSAGE_KINDS = [
  kind('working.propose', Y, PAPER),
  kind('line.reopen', Y, { line: 'up', km: 15, ...CERTIFICATE }, (section) => block(section, 'up')),
  kind('line-clear.cancel', Y, { train: UP, ...REASON }, (section) =>
    bring(section, UP, 'confirmed'),
  ),
  kind('train.return', Y, { train: UP, ...REASON }, (section) => bring(section, UP, 'departed')),
  kind('gate.inform', G1, { gate }),
  kind('gate.advise', G1, { gate, train: UP, direction: 'up' }),
  kind('gate.release', G1, { gate, train: UP }, (section) => hold(section, gate, UP)),
  kind('gate.unreachable', Y, { gate, ...REASON }),
  kind('gate.restore', G1, { gate, reference: 'Memo 8' }, (section) =>
    section.ok(X, 'gate.defective', { gate, ...REASON }),
  ),
  kind('danger.clear', Y, {}, raiseDanger),
];
