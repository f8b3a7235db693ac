import type { Template } from '../template.js';
import { admission } from './admission.js';
import { carriedEnquiry, carriedReply } from './carried-messages.js';
import { cautionOrder, nilCautionOrder } from './caution-orders.js';
import { advanceAuthority, passSignal } from './defective-signals.js';
import { dividedTrain } from './divided-train.js';
import { disconnection, failureRegister } from './equipment.js';
import { ibsAuthority } from './ibs-authority.js';
import { interruptionAuthorities } from './interruption.js';
import { enquiry, reply } from './line-clear-books.js';
import { downTicket, upTicket } from './line-clear-tickets.js';
import { memo } from './memo.js';
import { introduction, toNormal, toRightLine, toWrongLine } from './messages.js';
import { missions } from './missions.js';
import { pilotInMemo } from './pilot-in-memo.js';
import { restartMemo } from './restart-memo.js';
import { restoration } from './restoration.js';
import { signalFailure } from './signal-failure.js';
import { absoluteSingleLine, automaticSingleLine } from './single-line.js';

export const scr2024First: readonly Template[] = [
  enquiry,
  reply,
  upTicket,
  downTicket,
  absoluteSingleLine,
  automaticSingleLine,
  admission,
  cautionOrder,
  nilCautionOrder,
  memo,
  introduction,
  toWrongLine,
  toRightLine,
  toNormal,
  signalFailure,
  advanceAuthority,
  passSignal,
  restartMemo,
  ibsAuthority,
  failureRegister,
  disconnection,
  ...missions,
  dividedTrain,
  pilotInMemo,
  ...interruptionAuthorities,
  carriedEnquiry,
  carriedReply,
  restoration,
];
