/** Refusals that any procedure can meet: posts, duty, messages, Private Numbers and checks. */
import { CHECKS, type Check } from '../constants.js';
import type { Role } from '../network/layout.js';
import { RULE } from '../rulebooks/citations.js';
import { capitalised, listed, ROLE_NAMES, titleOf } from '../wording.js';
import { reason } from './reason.js';

export const everywhere = {
  'wrong-post': reason<{ posts: string[] }>({
    code: 'WRONG_POST',
    rule: RULE.posts,
    message: ({ posts }) =>
      `This is not your post's to do. Leave it to ${posts.map(titleOf).join(' or ')}.`,
    waitingFor: ({ posts }) => posts,
  }),
  'wrong-role': reason<{ roles: Role[] }>({
    code: 'WRONG_POST',
    rule: RULE.posts,
    message: ({ roles }) =>
      `This is not your post's to do. Leave it to the ${roles.map((role) => ROLE_NAMES[role]).join(' or ')} concerned.`,
  }),
  'same-person': reason({
    code: 'WRONG_POST',
    rule: RULE.posts,
    message: () =>
      'You sent this yourself, from the other post, and it takes two people. Have someone ' +
      'else answer it, or withdraw it.',
  }),
  'not-on-duty': reason<{ post: string }>({
    code: 'NOT_ON_DUTY',
    rule: RULE.duty,
    message: ({ post }) => `You are not on duty as ${titleOf(post)} here. Take duty first.`,
  }),
  'duty-held': reason<{ post: string; name: string }>({
    code: 'DUTY_HELD',
    rule: RULE.duty,
    message: ({ name }) =>
      `${name} still holds this post. Have them leave duty, or ask the controller to end it.`,
    waitingFor: ({ post }) => [post],
  }),
  'post-empty': reason<{ post: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.duty,
    message: ({ post }) => `Nobody is on duty as ${titleOf(post)}. The relief may take duty now.`,
  }),
  'trains-differ': reason<{ omitted: string[]; unknown: string[] }>({
    code: 'HANDOVER_INCOMPLETE',
    rule: RULE.duty,
    message: ({ omitted, unknown }) =>
      (omitted.length > 0 ? `You left out ${listed(omitted)}. ` : '') +
      (unknown.length > 0
        ? `The register does not have ${listed(unknown)} here. If such a train is really in the ` +
          'section, its SM must enter it as an irregular departure, taking duty without it first ' +
          'if need be. '
        : '') +
      'Account for every train, then name exactly those that are open.',
    missing: ({ omitted }) => omitted,
  }),
  'nothing-open': reason({
    code: 'OUT_OF_ORDER',
    rule: RULE.order,
    message: () => 'Nothing in the section is at this step. Wait until something is.',
  }),
  'message-not-waiting': reason({
    code: 'OUT_OF_ORDER',
    rule: RULE.messages,
    message: () =>
      'That message is not waiting: it has been answered or is void. Have it sent afresh if it ' +
      'is still needed.',
  }),
  'message-pending': reason<{ serial: number; from: string; to: string }>({
    code: 'MESSAGE_PENDING',
    rule: RULE.messages,
    message: ({ serial, from, to }) =>
      `Message ${serial} from ${titleOf(from)} on this subject is still waiting for ` +
      `${titleOf(to)}. It must be accepted or declined first.`,
    waitingFor: ({ to }) => [to],
  }),
  'pn-repeat': reason({
    code: 'PN_REPEAT',
    rule: RULE.privateNumbers,
    message: () => 'That is the last Private Number you gave here. Use the next on your sheet.',
  }),
  'pn-mismatch': reason<{ triesLeft: number }>({
    code: 'PN_MISMATCH',
    rule: RULE.privateNumbers,
    message: ({ triesLeft }) =>
      'That is not the Private Number given. Read it again and repeat it; ' +
      `${triesLeft} ${triesLeft === 1 ? 'try is' : 'tries are'} left.`,
  }),
  'pn-voids-message': reason({
    code: 'PN_MISMATCH',
    rule: RULE.privateNumbers,
    message: () =>
      'That is not the Private Number given, and it was the last try. The message is void and ' +
      'the controller is alerted. Have it sent afresh.',
  }),
  'pn-spoils-line-clear': reason({
    code: 'PN_MISMATCH',
    rule: RULE.privateNumbers,
    message: () =>
      'That is not the Private Number given, and it was the last try. The Line Clear is spoiled ' +
      'and the controller is alerted. Cancel it and ask again.',
  }),
  'check-missing': reason<{ checks: Check[] }>({
    code: 'CHECK_MISSING',
    message: ({ checks }) =>
      `See to this first, then confirm it: ${checks.map((name) => `${CHECKS[name]} (${name})`).join('; ')}.`,
    missing: ({ checks }) => checks,
  }),
  danger: reason<{ masters: string[] }>({
    code: 'DANGER',
    rule: RULE.danger,
    message: () =>
      'The section is stopped under a danger. When the line is safe, one SM clears it and the ' +
      'other accepts.',
    waitingFor: ({ masters }) => masters,
  }),
  'no-danger': reason({
    code: 'OUT_OF_ORDER',
    rule: RULE.danger,
    message: () => 'No danger is in force. Carry on working.',
  }),
  'trains-unstated': reason({
    code: 'HANDOVER_INCOMPLETE',
    rule: RULE.lostEntries,
    message: () =>
      'Entries were lost, so state the trains that you know to be open. If there are none, say ' +
      'so with an empty list.',
  }),
  'statement-outdated': reason<{ from: string }>({
    code: 'HANDOVER_INCOMPLETE',
    rule: RULE.lostEntries,
    message: ({ from }) =>
      `${capitalised(titleOf(from))} stated the trains before they changed. Decline the message ` +
      'and have it sent afresh.',
  }),
};
