/** Working without the server, total interruption of communication, and coming back. */
import { RULE } from '../rulebooks/citations.js';
import type { Direction } from '../schemas/primitives.js';
import { capitalised, listed, titleOf } from '../wording.js';
import { reason } from './reason.js';

const inLog = {
  'only-alone': reason({
    code: 'WRONG_WORKING',
    rule: RULE.alone,
    message: () => 'This is done only in a console’s own log, while working without the server.',
  }),
  'only-on-server': reason({
    code: 'WRONG_WORKING',
    rule: RULE.alone,
    message: () => 'This is done only on the server. Close this log first, once you are connected.',
  }),
  'log-closed': reason({
    code: 'WRONG_WORKING',
    rule: RULE.alone,
    message: () => 'This log is closed. To go on without the server, begin again.',
  }),
  'not-stored': reason({
    code: 'NOT_LIVE',
    rule: RULE.alone,
    message: () =>
      'This device did not store that, so it has not been done. Reload, and look at the log. If ' +
      'it fails again, go on in the paper register.',
  }),
  'already-alone': reason({
    code: 'WRONG_WORKING',
    rule: RULE.alone,
    message: () => 'You are already working in that way. Carry on.',
  }),
  'not-spoken': reason({
    code: 'WRONG_POST',
    rule: RULE.alone,
    message: () => 'That is not something which that post tells you. Leave it to their own record.',
  }),
  'pn-is-yours': reason({
    code: 'PN_REPEAT',
    rule: RULE.privateNumbers,
    message: () =>
      'That is the Private Number that you gave them. Ask for their own, and take that down.',
  }),
  'stretch-needs-server': reason({
    code: 'WRONG_WORKING',
    rule: RULE.stretches,
    message: () =>
      'Single line working over several sections cannot be changed, or worked without ' +
      'communication, from one console. Keep to the direction agreed, or work on paper.',
  }),
};

const interruption = {
  'no-communication': reason({
    code: 'WRONG_WORKING',
    rule: RULE.interruption,
    message: () =>
      'Communication is interrupted, and this needs the other end. If a telephone works again, ' +
      'say so first.',
  }),
  'not-interrupted': reason({
    code: 'WRONG_WORKING',
    rule: RULE.interruption,
    message: () => 'This is for a total interruption of communication. Obtain Line Clear as usual.',
  }),
  'too-soon': reason<{ train: string; intervalMinutes: number; minutes: number }>({
    code: 'TOO_SOON',
    message: ({ train, intervalMinutes, minutes }) =>
      `The next train goes ${intervalMinutes} minutes behind ${train}. Wait ${minutes} more.`,
  }),
  'may-be-coming': reason<{ trains: string[] }>({
    code: 'LINE_OCCUPIED',
    rule: RULE.opening,
    message: ({ trains }) =>
      `The other end has sent ${listed(trains)} towards you. Wait for the arrival.`,
  }),
  'vehicle-not-back': reason({
    code: 'LINE_OCCUPIED',
    rule: RULE.nothingFollows,
    message: () =>
      'A vehicle is out to open communication. Nothing may leave until it is back with the ' +
      'reply, or has returned without delivering its message.',
  }),
  'line-promised': reason({
    code: 'LINE_OCCUPIED',
    rule: RULE.following,
    message: () =>
      'You have given the other end conditional Line Clear. Nothing may leave until its last ' +
      'train has arrived and you have entered the message that it carries.',
  }),
  'message-must-go': reason({
    code: 'NO_LINE_CLEAR',
    rule: RULE.opening,
    message: () =>
      'You hold no conditional Line Clear for a train behind this one. Send it with the ' +
      'messages, or send a vehicle to open communication.',
  }),
  'no-message-needed': reason({
    code: 'WRONG_WORKING',
    rule: RULE.interruption,
    message: () =>
      'Each direction has its own line, so no message is carried. Issue the authority.',
  }),
  'message-delivered': reason<{ train: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.following,
    message: ({ train }) =>
      `A train has come since ${train} left with your message, so ${train} reached the other ` +
      'end. Wait for the train that brings the reply.',
  }),
  'obstruction-unknown': reason({
    code: 'WRONG_WORKING',
    rule: RULE.conditional,
    message: () =>
      'The other end works one line as single. Block the other line first, at the km on the ' +
      'driver’s papers, so that your forms name the obstruction.',
  }),
  'not-asked-for': reason<{ asks: number }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.following,
    message: ({ asks }) => `You may give conditional Line Clear for ${asks} at most. Give fewer.`,
  }),
};

const carried = {
  'nobody-brought-it': reason({
    code: 'OUT_OF_ORDER',
    rule: RULE.carried,
    message: () =>
      'Enter the complete arrival of the train first, and then the message it carries.',
  }),
  'code-mistyped': reason({
    code: 'BAD_MESSAGE',
    rule: RULE.carried,
    message: () => 'That code has a mistake in it. Type its 16 characters again, or scan it.',
  }),
  'code-of-other-section': reason({
    code: 'BAD_MESSAGE',
    rule: RULE.carried,
    message: () =>
      'That message was made out for another section, or at this end. Do not act on it: check ' +
      'the driver’s papers.',
  }),
  'code-of-other-train': reason<{ train: string }>({
    code: 'BAD_MESSAGE',
    rule: RULE.carried,
    message: ({ train }) =>
      `That message was not given to ${train}, the last train to arrive. Check the driver’s ` +
      'papers and the train’s number.',
  }),
  'message-spent': reason({
    code: 'BAD_MESSAGE',
    rule: RULE.carried,
    message: () =>
      'That message has been acted on before. Ask the driver for the one he was given.',
  }),
  'message-too-old': reason({
    code: 'BAD_MESSAGE',
    rule: RULE.carried,
    message: () =>
      'That message is dated more than a day from this console’s clock. If it is really ' +
      'today’s, enter it as a handwritten message.',
  }),
  'more-than-asked': reason<{ most: number }>({
    code: 'BAD_MESSAGE',
    rule: RULE.carried,
    message: ({ most }) =>
      `Such a message cannot give Line Clear for more than ${most}. Read its figures again.`,
  }),
  'not-our-answer': reason({
    code: 'BAD_MESSAGE',
    rule: RULE.carried,
    message: () =>
      'That reply does not quote the Private Number of a message of yours that is out. Do not ' +
      'act on it: check the driver’s papers.',
  }),
};

const comingBack = {
  'not-restored': reason<{ masters: string[] }>({
    code: 'NOT_RESTORED',
    rule: RULE.restoration,
    message: () =>
      'An end of this section has worked alone. No new permission is given until the SMs have ' +
      'accounted for every train and exchanged the message on restoration.',
    waitingFor: ({ masters }) => masters,
  }),
  'nothing-to-restore': reason({
    code: 'OUT_OF_ORDER',
    rule: RULE.restoration,
    message: () => 'Nothing is waiting to be agreed. Carry on working.',
  }),
  'log-still-open': reason<{ post: string }>({
    code: 'NOT_RESTORED',
    rule: RULE.logs,
    message: ({ post }) =>
      `${capitalised(titleOf(post))} has yet to close and upload a log. If its device is lost, ` +
      'that SM says so and enters the trains from the paper register.',
    waitingFor: ({ post }) => [post],
  }),
  'trains-not-in': reason<{ trains: string[]; post: string }>({
    code: 'NOT_RESTORED',
    rule: RULE.allArrived,
    message: ({ trains, post }) =>
      `No complete arrival is recorded for ${listed(trains)}. Wait until ${titleOf(post)} enters it.`,
    missing: ({ trains }) => trains,
    waitingFor: ({ post }) => [post],
  }),
  'trains-not-sent': reason<{ trains: string[]; post: string }>({
    code: 'NOT_RESTORED',
    rule: RULE.logs,
    message: ({ trains, post }) =>
      `An arrival is recorded for ${listed(trains)}, but no departure. Have ${titleOf(post)} ` +
      'enter it, or have the arrival struck out.',
    missing: ({ trains }) => trains,
    waitingFor: ({ post }) => [post],
  }),
  'last-trains-differ': reason<{ direction: Direction; sent: string; arrived: string }>({
    code: 'LAST_TRAIN_MISMATCH',
    rule: RULE.restoration,
    message: ({ direction, sent, arrived }) =>
      `The last ${direction} train to leave was ${sent}, but the last to arrive was ${arrived}. ` +
      'Strike out the entry that is wrong, and enter it with its true time.',
  }),
  'last-each-way': reason<{ direction: Direction }>({
    code: 'LAST_TRAIN_MISMATCH',
    rule: RULE.restoration,
    message: ({ direction }) =>
      `That is not the last ${direction} train on record. Check the paper register, and enter ` +
      'from it a train that the record lacks.',
  }),
  'no-such-row': reason<{ row: number }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.logs,
    message: ({ row }) => `There is no row ${row} to strike out. Choose one that stands.`,
  }),
  'log-of-another': reason<{ post: string; section: string }>({
    code: 'LOG_REFUSED',
    rule: RULE.logs,
    message: ({ post, section }) =>
      `This log was kept by ${titleOf(post)} in ${section}. Keep it on the device until someone ` +
      'of that post signs in there.',
  }),
  'log-broken': reason<{ entry: number }>({
    code: 'LOG_REFUSED',
    rule: RULE.logs,
    message: ({ entry }) =>
      `This log’s chain is broken at its entry ${entry}: something was altered or is missing. ` +
      'Keep it on the device for the inspector, and enter the rest from the paper register.',
  }),
  'log-has-entry': reason<{ entry: number }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.logs,
    message: ({ entry }) => `The register already has entry ${entry} of this log. Send the next.`,
  }),
};

export const alone = { ...inLog, ...interruption, ...carried, ...comingBack };
