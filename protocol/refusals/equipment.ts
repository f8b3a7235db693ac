/** Signals, block instruments, axle counters and intermediate block signals. */
import { RULE } from '../rulebooks/citations.js';
import { listed, titleOf } from '../wording.js';
import { reason } from './reason.js';

export const equipment = {
  'no-signals': reason({
    code: 'INVALID',
    message: () =>
      'The network file lists no signals for this section. Have them added. Until then, agree ' +
      'failure working or raise a danger.',
  }),
  'no-such-signal': reason<{ signal: string; signals: string[] }>({
    code: 'INVALID',
    message: ({ signal, signals }) =>
      `The network file lists no signal ${signal} for this section. Name one that it has: ${listed(signals)}.`,
  }),
  'no-ibs': reason({
    code: 'INVALID',
    message: () =>
      'The network file lists no intermediate block signal for this section. Work it as one.',
  }),
  'no-axle-counters': reason({
    code: 'INVALID',
    message: () => 'The network file gives this section no axle counters. Check the section.',
  }),
  'no-instrument': reason({
    code: 'INVALID',
    message: () => 'An automatic section has no block instrument. Check the section.',
  }),
  'signal-not-defective': reason<{ signal: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.defectiveSignal,
    message: ({ signal }) =>
      `Signal ${signal} is not reported defective. If it has failed, report that first.`,
  }),
  'signal-not-advised': reason<{ signal: string; post: string }>({
    code: 'SIGNAL_NOT_ADVISED',
    rule: RULE.approachSignal,
    message: ({ signal, post }) =>
      `Signal ${signal} is defective. Wait for ${titleOf(post)} to send the message about it, ` +
      'and for the station in rear to accept.',
    waitingFor: ({ post }) => [post],
  }),
  'not-an-approach-signal': reason<{ signal: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.departureSignal,
    message: ({ signal }) =>
      `Signal ${signal} is not an approach signal. A train passes it on the authority with which it leaves.`,
  }),
  'signal-is-ibs': reason<{ signal: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.ibsTelephone,
    message: ({ signal }) =>
      `Signal ${signal} is an intermediate block signal. Report it as passed with the telephone ` +
      'dead, or else raise a danger.',
  }),
  'signal-not-obeyed': reason<{ train: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.order,
    message: ({ train }) =>
      `That signal does not govern train ${train}, on its line and in its direction. Check the train.`,
  }),
  'already-let-past': reason<{ train: string; signal: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.order,
    message: ({ train, signal }) =>
      `Train ${train} has already been let past signal ${signal}. Wait for it to arrive.`,
  }),
  'no-overrun': reason<{ train: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.passedDepartureSignal,
    message: ({ train }) =>
      `Train ${train} is not reported to have passed a signal at on. If it has, report that first.`,
  }),
  'restart-needed': reason<{ train: string; signal: string }>({
    code: 'NO_AUTHORITY',
    message: ({ train, signal }) =>
      `Train ${train} passed signal ${signal} at on. Restart it on a memo that the guard ` +
      'countersigns, or have it set back.',
  }),
  'already-disconnected': reason<{ serial: number }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.disconnection,
    message: ({ serial }) =>
      `It is disconnected, under notice No. ${serial}. It must be reconnected first.`,
  }),
  'not-disconnected': reason({
    code: 'OUT_OF_ORDER',
    rule: RULE.disconnection,
    message: () => 'No disconnection notice stands for it at your station. Check the notice.',
  }),
  'instrument-disconnected': reason({
    code: 'WRONG_WORKING',
    rule: RULE.disconnection,
    message: () =>
      'A block instrument is disconnected. Both SMs must agree paper Line Clear on all lines, and ' +
      'keep to it until the instrument is reconnected.',
  }),
  'ibs-suspended': reason({
    code: 'WRONG_WORKING',
    rule: RULE.ibsFailed,
    message: () =>
      'Equipment has failed, so the section is worked as one. Wait for the train ahead to arrive, ' +
      'then ask Line Clear.',
  }),
  'wrong-line-has-no-ibs': reason({
    code: 'WRONG_WORKING',
    message: () =>
      'No signal faces a wrong-line train, so none may follow another. Ask Line Clear for each.',
  }),
  'ibs-not-cleared': reason<{ trains: string[] }>({
    code: 'LINE_OCCUPIED',
    rule: RULE.ibs,
    message: ({ trains }) =>
      `The line up to the intermediate block signal is held by ${listed(trains)}. Wait until it ` +
      'is reported clear of that signal.',
  }),
  'nothing-to-follow': reason({
    code: 'OUT_OF_ORDER',
    rule: RULE.ibs,
    message: () => 'No train is ahead on that line. Ask Line Clear in the usual way.',
  }),
  'short-of-ibs': reason<{ train: string; from: string }>({
    code: 'NO_LINE_CLEAR',
    rule: RULE.ibsTelephone,
    message: ({ train, from }) =>
      `Train ${train} has no Line Clear beyond the intermediate block signal. Wait for ` +
      `${titleOf(from)} to give it. If the driver passed with the telephone dead, record that.`,
    waitingFor: ({ from }) => [from],
  }),
  'past-ibs': reason<{ train: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.ibs,
    message: ({ train }) =>
      `Train ${train} is not waiting for that at the intermediate block signal. Check the train.`,
  }),
  'followed-to-ibs': reason<{ train: string; behind: string[] }>({
    code: 'LINE_OCCUPIED',
    rule: RULE.ibsBacking,
    message: ({ train, behind }) =>
      `${listed(behind)} has been let in as far as the intermediate block signal, so ${train} ` +
      'may not back. That train must be cancelled or come back first.',
  }),
};
