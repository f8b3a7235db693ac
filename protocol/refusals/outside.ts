/** Refusals that rest on no railway rule, and are not entered in the register. */
import { LIMITS } from '../constants.js';
import { listed } from '../wording.js';
import { reason } from './reason.js';

export const outside = {
  malformed: reason<{ faults: string[] }>({
    code: 'INVALID',
    message: ({ faults }) => `Correct this and send it again: ${faults.join('; ')}.`,
  }),
  'no-such-route': reason({
    code: 'INVALID',
    message: () => 'There is nothing at this address. Check the path and the method.',
  }),
  'no-such-line': reason<{ line: string; lines: string[] }>({
    code: 'INVALID',
    message: ({ line, lines }) =>
      `This section has no ${line} line. Name one that it has: ${listed(lines)}.`,
  }),
  'no-such-gate': reason<{ gate: string }>({
    code: 'INVALID',
    message: ({ gate }) => `This section has no gate ${gate}. Check the gate and the section.`,
  }),
  'no-such-post': reason<{ post: string }>({
    code: 'INVALID',
    message: ({ post }) => `Nobody takes duty as ${post} here. Name one of its SMs or gatemen.`,
  }),
  'no-such-alert': reason({
    code: 'INVALID',
    message: () => 'That alert has ended, or is not for this post. There is nothing more to do.',
  }),
  'time-ahead': reason<{ field: string }>({
    code: 'INVALID',
    message: ({ field }) => `${field} is in the future. Give the time at which it happened.`,
  }),
  'not-a-member': reason<{ post: string; section: string }>({
    code: 'FORBIDDEN',
    message: ({ post, section }) =>
      `${post} does not work a section ${section}. Check the section, or sign in at another post.`,
  }),
  'bad-token': reason({
    code: 'FORBIDDEN',
    message: () => 'This sign-in is not valid, or has expired. Sign in again.',
  }),
  'token-revoked': reason({
    code: 'FORBIDDEN',
    message: () =>
      'This sign-in was ended by an administrator, or by a change of password. Sign in again.',
  }),
  'post-withdrawn': reason({
    code: 'FORBIDDEN',
    message: () =>
      'You are no longer listed for this post. Sign in at another, or ask the administrator.',
  }),
  'wrong-password': reason({
    code: 'FORBIDDEN',
    message: () => 'The current password is wrong, so nothing was changed. Type it again.',
  }),
  'same-password': reason({
    code: 'INVALID',
    message: () => 'The new password is the same as the current one. Choose another.',
  }),
  'another-person': reason({
    code: 'FORBIDDEN',
    message: () =>
      'This screen belongs to another person or post. Sign in as before, or open a new one.',
  }),
  'bad-sign-in': reason({
    code: 'FORBIDDEN',
    message: () => 'The staff ID, password or post is wrong. Check all three and try again.',
  }),
  'choose-post': reason<{ posts: string[] }>({
    code: 'INVALID',
    message: ({ posts }) => `Name the post to sign in at: ${posts.join(', ')}.`,
  }),
  'sign-in-throttled': reason<{ seconds: number }>({
    code: 'RATE_LIMITED',
    message: ({ seconds }) => `Too many attempts to sign in. Try again in ${seconds} s.`,
  }),
  'id-reused': reason({
    code: 'ID_REUSED',
    message: () => 'This id already belongs to another command. Send this one with a new id.',
  }),
  expired: reason({
    code: 'EXPIRED',
    message: () =>
      `This command's time is more than ${LIMITS.commandAgeMs / 1000} s from the server's, so it ` +
      'had no effect. Look at the section as it is now, and give it afresh if it is still right.',
  }),
  'rate-limited': reason({
    code: 'RATE_LIMITED',
    message: () => 'This connection is sending too fast. Wait a second and send it again.',
  }),
  overloaded: reason({
    code: 'RATE_LIMITED',
    message: () =>
      'The server has more commands than it can take, so it did not take this one. Wait a few ' +
      'seconds and send it again. A danger, a block or a defective gate still goes through.',
  }),
  diverged: reason<{ seen: number; head: number }>({
    code: 'DIVERGED',
    message: ({ seen }) =>
      `The register does not hold the entry ${seen} that you saw. Show the SMs what you had ` +
      'seen, and join again without "after".',
  }),
  unavailable: reason({
    code: 'UNAVAILABLE',
    message: () =>
      'The register could not be reached, so the outcome is not known. Send the same command ' +
      'again, with the same id.',
  }),
  'not-serving': reason({
    code: 'UNAVAILABLE',
    message: () => 'This server cannot answer just now. Try again in a moment.',
  }),
  'not-live': reason({
    code: 'NOT_LIVE',
    message: () =>
      'This screen is not live, so nothing was sent. Wait until it is, then look again.',
  }),
};
