import { gatemanOf } from '../network/layout.js';
import { RULE } from '../rulebooks/citations.js';
import { listed } from '../wording.js';
import { reason } from './reason.js';

const named = (gates: string[]): string => `gate${gates.length > 1 ? 's' : ''} ${listed(gates)}`;

export const gates = {
  'gate-not-closed': reason<{ train: string; gates: string[] }>({
    code: 'GATE_NOT_CLOSED',
    message: ({ train, gates }) =>
      `Waiting for the PN of ${named(gates)} for ${train ? `train ${train}` : 'the train'}. The ` +
      "gate's SM must advise it, afresh if its hold has lapsed, and a gateman on duty must accept.",
    missing: ({ gates }) => gates,
    waitingFor: ({ gates }) => gates.map(gatemanOf),
  }),
  'gate-not-closed-to': reason<{ train: string; direction: string; gates: string[] }>({
    code: 'GATE_NOT_CLOSED',
    message: ({ train, direction, gates }) =>
      `Train ${train} has yet to cross ${named(gates)} in the ${direction} direction. The gate's ` +
      'SM must advise it so, and a gateman on duty must accept.',
    missing: ({ gates }) => gates,
    waitingFor: ({ gates }) => gates.map(gatemanOf),
  }),
  'gate-not-informed': reason<{ gates: string[] }>({
    code: 'GATE_NOT_INFORMED',
    message: ({ gates }) =>
      `The change of working has not reached ${named(gates)}. The gate's SM must inform it, and ` +
      'the gateman accept.',
    missing: ({ gates }) => gates,
    waitingFor: ({ gates }) => gates.map(gatemanOf),
  }),
  'gate-held': reason<{ trains: string[] }>({
    code: 'GATE_HELD',
    rule: RULE.gateClosure,
    message: ({ trains }) =>
      `The gate is held for ${listed(trains)}. Keep it closed until the train has passed or ` +
      'the SM releases it.',
  }),
  'release-while-open': reason<{ train: string }>({
    code: 'GATE_HELD',
    rule: RULE.gateClosure,
    message: ({ train }) =>
      `Train ${train} is still open, so the gate stays closed. Wait for it to pass, or have it ` +
      'cancelled first.',
  }),
  'no-hold': reason<{ gate: string; train: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.gateClosure,
    message: ({ gate, train }) =>
      `Gate ${gate} is not held for ${train}. Check the train's number.`,
  }),
  'not-yet-left': reason<{ train: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.gateClosure,
    message: ({ train }) =>
      `Train ${train} has not been reported leaving. Keep the gate closed. If a train did pass, ` +
      'tell the SM or raise a danger.',
  }),
  'advice-against-train': reason<{ train: string; direction: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.gateClosure,
    message: ({ train, direction }) =>
      `Train ${train} is open in the ${direction} direction. The advice must name that direction.`,
  }),
  'gate-not-defective': reason<{ gate: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.defectiveGate,
    message: ({ gate }) => `Gate ${gate} is not reported defective. Check the gate.`,
  }),
  'already-unreachable': reason<{ gate: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.order,
    message: ({ gate }) =>
      `Gate ${gate} is already agreed to be unreachable. Send each train with its caution.`,
  }),
};
