/** How the list of all actions is divided. What is seldom wanted has a page for each subject. */
import type { Action } from '../../protocol/index.js';
import { isWithinSection } from './advice.js';

const TOPICS = {
  signals: /^(signal\.|train\.(restart|set-back)$)/,
  ibs: /^ibs\./,
  'axle-counters': /^axle-counter\./,
  instrument: /^instrument\./,
  relief: /^((relief|works|block-ticket)\.|train\.(disabled|divided|part|push-back|pilot-in)$)/,
  interruption: /^(interruption|carried)\./,
  restoration: /^(offline|restoration)\./,
};

const GROUPS = {
  trains: /^(line-clear|train|authority|memo|ibs)\./,
  lines: /^(working|line|danger|axle-counter|instrument)\./,
  gates: /^gate\./,
  entering: /^(relief|works|block-ticket)\./,
  other: /./,
};

export type Topic = keyof typeof TOPICS;
type Group = keyof typeof GROUPS;

export const TOPIC_NAMES = Object.keys(TOPICS) as Topic[];
export const GROUP_NAMES = Object.keys(GROUPS) as Group[];

export const topicOf = ({ type }: Action): Topic | undefined =>
  TOPIC_NAMES.find((name) => TOPICS[name].test(type));

export const groupOf = ({ type }: Action): Group =>
  GROUP_NAMES.find((name) => GROUPS[name].test(type)) ?? 'other';

/** Whether a section of this kind has any use for it. */
export const fits = ({ refusal }: Action): boolean => refusal?.code !== 'INVALID';

/** Each of these has a place of its own: a form, a book, a report, the two ends' table or the log's dialog. */
const APART =
  /^(form\.print|entry\.correct|report\.sign|offline\.(entry|strike)|alone\.(begin|handover))$/;

/** It belongs to another book, another speaker or another way of working. */
const FOREIGN = [
  'only-alone',
  'only-on-server',
  'not-spoken',
  'not-interrupted',
  'no-message-needed',
];

const isForeign = (action: Action): boolean =>
  FOREIGN.includes(action.refusal?.reason ?? '') ||
  (action.refusal?.reason === 'nothing-open' && /^(interruption|carried)\./.test(action.type));

/** One who is on duty need not take it. */
export const isListed = (action: Action): boolean =>
  fits(action) &&
  !APART.test(action.type) &&
  !isForeign(action) &&
  (action.type !== 'duty.take' || action.due);

/** It may become possible once it has a train's number, or its gates. No number lets relief in. */
export const isOpen = (action: Action): boolean =>
  action.possible ||
  isWithinSection(action) ||
  (action.needs.includes('train') && groupOf(action) !== 'entering');
