import { RULE } from '../rulebooks/citations.js';
import { listed, titleOf } from '../wording.js';
import { reason } from './reason.js';

const STEPS = {
  asked: 'is waiting for Line Clear to be granted or refused',
  granted: 'has been granted Line Clear, which must now be read back or cancelled',
  confirmed: 'has its Line Clear, and may now leave or be cancelled',
  authorised: 'has its authority, and may now leave or be cancelled',
  departed: 'has left, and must now arrive or return',
  admitted: 'has been admitted, and must now be reported arrived',
};

export const SPOILERS = {
  danger: 'a danger',
  working: 'a change of working',
  cancellation: 'its cancellation',
  block: 'a block on its line',
  return: 'a train returning on its line',
  'read-back': 'wrong read-backs',
  gate: 'a gate that does not answer',
  equipment: 'a failure of equipment',
  disabled: 'a change in what is known of a disabled train on its line',
};

export type Spoiler = keyof typeof SPOILERS;

export const trains = {
  'train-not-open': reason<{ train: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.order,
    message: ({ train }) =>
      `Train ${train} is not open in this section. Check the number. If it has moved without ` +
      'the register knowing, an SM must report that as irregular.',
  }),
  'other-run': reason<{ train: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.order,
    message: ({ train }) =>
      `This was meant for an earlier run of train ${train}. Look at the section as it is now.`,
  }),
  'train-at-other-step': reason<{ train: string; step: keyof typeof STEPS }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.order,
    message: ({ train, step }) => `Train ${train} ${STEPS[step]}.`,
  }),
  'train-already-open': reason<{ train: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.order,
    message: ({ train }) =>
      `Train ${train} is already open in this section. Finish or cancel that run first.`,
  }),
  'line-occupied': reason<{ line: string; trains: string[] }>({
    code: 'LINE_OCCUPIED',
    message: ({ line, trains }) =>
      `The ${line} line is held by ${listed(trains)}. Wait for the arrival, return or ` +
      'cancellation that frees it.',
  }),
  'line-blocked': reason<{ line: string; places: string[] }>({
    code: 'LINE_BLOCKED',
    rule: RULE.blocks,
    message: ({ line, places }) =>
      `The ${line} line is blocked at ${listed(places)}. It must be reopened on the engineer's ` +
      'certificate first.',
  }),
  'no-line-clear-in-automatic': reason({
    code: 'WRONG_WORKING',
    rule: RULE.automaticBlock,
    message: () =>
      'The signals space the trains here, so no Line Clear is asked. Report the departure.',
  }),
  'direction-barred': reason<{ direction: string; phase: string; needed: string }>({
    code: 'WRONG_WORKING',
    message: ({ direction, phase, needed }) =>
      `No ${direction} train may go in ${phase} working. Agree ${needed} working first.`,
  }),
  'identity-mismatch': reason<{ trains: string[] }>({
    code: 'IDENTITY_MISMATCH',
    message: ({ trains }) =>
      trains.length === 0
        ? 'No train in the register has arrived over this line on a Line Clear. Quote no number.'
        : `Quote the Line Clear PN of ${listed(trains)}${trains.length > 1 ? ', in that order' : ''}, ` +
          'and no other. Check your register and ask again.',
  }),
  'no-line-clear': reason<{ train: string }>({
    code: 'NO_LINE_CLEAR',
    message: ({ train }) =>
      `Train ${train} has no Line Clear. Ask for it, and read the PN back when it is granted.`,
  }),
  'line-clear-awaited': reason<{ train: string; from: string }>({
    code: 'NO_LINE_CLEAR',
    message: ({ train, from }) =>
      `Train ${train} has no Line Clear yet. Wait for ${titleOf(from)} to grant it.`,
    waitingFor: ({ from }) => [from],
  }),
  'line-clear-unconfirmed': reason<{ train: string }>({
    code: 'NO_LINE_CLEAR',
    message: ({ train }) => `Read back the PN given for train ${train} first.`,
  }),
  spoiled: reason<{ train: string; by: Spoiler }>({
    code: 'NO_LINE_CLEAR',
    rule: RULE.cancellation,
    message: ({ train, by }) =>
      `Train ${train} may not go: its run was spoiled by ${SPOILERS[by]}. Cancel it and start again.`,
  }),
  'authority-needed': reason<{ train: string; form: string }>({
    code: 'NO_AUTHORITY',
    message: ({ train, form }) => `Train ${train} needs a written authority. Issue ${form} first.`,
  }),
  'admission-needed': reason<{ train: string; form: string }>({
    code: 'NO_AUTHORITY',
    rule: RULE.wrongLineReception,
    message: ({ train, form }) =>
      `Train ${train} is on the wrong line. Admit it on ${form} first; if it came in without ` +
      'one, report the arrival as irregular.',
  }),
  'not-wrong-line': reason<{ train: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.wrongLineReception,
    message: ({ train }) =>
      `Train ${train} is not on the wrong line. Receive it on signals and report its arrival.`,
  }),
  'train-ahead': reason<{ train: string; ahead: string[] }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.order,
    message: ({ train, ahead }) =>
      `${listed(ahead)} left ahead of ${train}. Check which train has come in, and report ` +
      'arrivals in order; if the order really changed, report this one as irregular.',
  }),
  'train-behind': reason<{ train: string; behind: string[] }>({
    code: 'LINE_OCCUPIED',
    rule: RULE.order,
    message: ({ train, behind }) =>
      `${listed(behind)} left behind ${train}. The last to leave must return first.`,
  }),
  'other-line': reason<{ train: string; line: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.order,
    message: ({ train, line }) =>
      `Train ${train} goes by the ${line} line. If it took another, report that as irregular.`,
  }),
};
