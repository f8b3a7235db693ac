/** Disabled trains, relief, works and pushing back. */
import { RULE } from '../rulebooks/citations.js';
import { listed } from '../wording.js';
import { reason } from './reason.js';

export const relief = {
  'no-such-end': reason<{ station: string; stations: string[] }>({
    code: 'INVALID',
    message: ({ station, stations }) =>
      `${station} is not an end of this section. Name ${stations.join(' or ')}.`,
  }),
  'km-outside': reason<{ km: number; fromKm: number; toKm: number }>({
    code: 'INVALID',
    message: ({ km, fromKm, toKm }) =>
      `This section runs from km ${fromKm} to ${toKm}, and km ${km} is outside it. Check the place.`,
  }),
  'needs-double-line': reason({
    code: 'INVALID',
    message: () =>
      'A single line has no wrong direction, so a block ticket does not apply. Send relief instead.',
  }),
  'nothing-to-relieve': reason<{ line: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.works,
    message: ({ line }) =>
      `The ${line} line has no disabled train and no block. Report the one or the other first.`,
  }),
  'line-not-blocked': reason<{ line: string }>({
    code: 'WRONG_WORKING',
    rule: RULE.works,
    message: ({ line }) =>
      `The ${line} line is not blocked, so nothing may enter it in this way. Block it first.`,
  }),
  'may-be-moving': reason<{ line: string; trains: string[] }>({
    code: 'LINE_OCCUPIED',
    rule: RULE.works,
    message: ({ line, trains }) =>
      `${listed(trains)} may be moving in its path on the ${line} line. Wait for that to come out, ` +
      'or have it cancelled, or report it disabled.',
  }),
  'obstruction-changed': reason({
    code: 'OUT_OF_ORDER',
    rule: RULE.works,
    message: () =>
      'The obstruction is no longer as the message gives it. Decline it and have it sent afresh.',
  }),
  'not-against-the-line': reason<{ line: string }>({
    code: 'WRONG_WORKING',
    rule: RULE.works,
    message: ({ line }) =>
      `A block ticket is for a run against the direction of the ${line} line. It is the other SM's to propose.`,
  }),
  'no-passengers': reason({
    code: 'WRONG_WORKING',
    rule: RULE.works,
    message: () =>
      'A block ticket is never for a train with passengers. Introduce temporary single line working.',
  }),
  'not-for-works': reason({
    code: 'WRONG_WORKING',
    rule: RULE.works,
    message: () =>
      'Only a tower car, a track machine or a material train goes in to work. Send anything else as relief.',
  }),
  'needs-own-number': reason<{ train: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.works,
    message: ({ train }) =>
      `${train} is the disabled train. Give the relief a number of its own, even if it is that train's engine.`,
  }),
  'was-to-come-back': reason<{ train: string }>({
    code: 'NO_AUTHORITY',
    rule: RULE.works,
    message: ({ train }) =>
      `Train ${train} has authority only to go back to the station that it left. If it has come to ` +
      'yours, report an irregular arrival.',
  }),
  'not-divided': reason<{ train: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.dividedTrain,
    message: ({ train }) => `Train ${train} is not reported divided. Report that first.`,
  }),
  'part-left-behind': reason<{ train: string; km: number }>({
    code: 'LINE_OCCUPIED',
    rule: RULE.dividedTrain,
    message: ({ train, km }) =>
      `Part of train ${train} stands at km ${km}, and no engine has gone for it. Send relief first.`,
  }),
  'place-unknown': reason<{ train: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.pushingBack,
    message: ({ train }) =>
      `The register does not say where train ${train} stands. First report that it cannot go on, with its km.`,
  }),
  'already-backing': reason<{ train: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.pushingBack,
    message: ({ train }) =>
      `Train ${train} already has that permission. Report its return when it is back.`,
  }),
  'already-piloted': reason<{ train: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.pilotingIn,
    message: ({ train }) =>
      `Train ${train} is already being piloted in. Report its return when it is back.`,
  }),
  'not-backing': reason<{ train: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.pushingBack,
    message: ({ train }) =>
      `Train ${train} has no permission to push back. Agree that with the other SM first.`,
  }),
  'comes-back-on-signals': reason<{ train: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.pilotingIn,
    message: ({ train }) =>
      `Train ${train} comes back towards your reception signals. Receive it on them, and report its return.`,
  }),
  'pilot-needed': reason<{ train: string; form: string }>({
    code: 'NO_AUTHORITY',
    message: ({ train, form }) =>
      `Train ${train} comes back by the wrong line. Pilot it in first, on ${form}.`,
  }),
};
