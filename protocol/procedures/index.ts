/** Every procedure, by its command. The types make a command without a rule a compile error. */
import { sending, type MessageKinds } from '../engine/message.js';
import type { Rules } from '../engine/rule.js';
import { accepting, decline } from './answers.js';
import { block, reopen } from './blocks.js';
import { clear, raise } from './danger.js';
import { leaveDuty, takeDuty } from './duty.js';
import { defective, restore, unreachable } from './gates/faults.js';
import { advise, openGate, passed, release } from './gates/holds.js';
import { inform } from './gates/notice.js';
import { print } from './printing.js';
import { arrive } from './trains/arrival.js';
import { admit, issue } from './trains/authority.js';
import { cancel } from './trains/cancel.js';
import { depart } from './trains/departure.js';
import { ask, confirm, grant, refuseEnquiry } from './trains/line-clear.js';
import { memo } from './trains/memo.js';
import { comeBack } from './trains/return.js';
import { propose, sanction } from './working.js';

export const MESSAGE_KINDS: MessageKinds = {
  'working.propose': propose,
  'line.reopen': reopen,
  'line-clear.cancel': cancel,
  'train.return': comeBack,
  'gate.inform': inform,
  'gate.advise': advise,
  'gate.release': release,
  'gate.unreachable': unreachable,
  'gate.restore': restore,
  'danger.clear': clear,
};

export const RULES: Rules = {
  'duty.take': takeDuty,
  'duty.leave': leaveDuty,
  'message.accept': accepting(MESSAGE_KINDS),
  'message.decline': decline,
  'working.sanction': sanction,
  'working.propose': sending(propose),
  'line.block': block,
  'line.reopen': sending(reopen),
  'line-clear.ask': ask,
  'line-clear.grant': grant,
  'line-clear.refuse': refuseEnquiry,
  'line-clear.confirm': confirm,
  'line-clear.cancel': sending(cancel),
  'authority.issue': issue,
  'train.depart': depart,
  'train.admit': admit,
  'train.arrive': arrive,
  'train.return': sending(comeBack),
  'memo.issue': memo,
  'form.print': print,
  'gate.inform': sending(inform),
  'gate.advise': sending(advise),
  'gate.release': sending(release),
  'gate.unreachable': sending(unreachable),
  'gate.defective': defective,
  'gate.restore': sending(restore),
  'gate.passed': passed,
  'gate.open': openGate,
  'danger.raise': raise,
  'danger.clear': sending(clear),
};

export const isMessageType = (type: string): boolean => Object.hasOwn(MESSAGE_KINDS, type);
