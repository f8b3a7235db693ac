/** Every procedure, by its command. The types make a command without a rule a compile error. */
import { sending, type MessageKinds } from '../engine/message.js';
import type { Rules } from '../engine/rule.js';
import { begin, end, handOver } from './alone/log.js';
import { accepting, decline } from './answers.js';
import { block, reopen } from './blocks.js';
import { clear, raise } from './danger.js';
import { leaveDuty, takeDuty } from './duty.js';
import { defective, restore, unreachable } from './gates/faults.js';
import { advise, openGate, passed, release } from './gates/holds.js';
import { inform } from './gates/notice.js';
import { clearedIbs, follow } from './ibs/following.js';
import { authoriseByTelephone, grantBeyond, passedIbs } from './ibs/passing.js';
import { copyCarried, enterCarried } from './interruption/carried.js';
import { authoriseWithout, carry } from './interruption/despatch.js';
import { sight, withdraw } from './interruption/reports.js';
import { print } from './printing.js';
import { correct } from './records/correction.js';
import { sign } from './records/report.js';
import { pilotIn, pushBack } from './relief/backing.js';
import { disabled, divided, part } from './relief/disabled.js';
import { blockTicket, relief, works } from './relief/missions.js';
import { restoration } from './restoration/message.js';
import { enterFromPaper, lost, strike } from './restoration/paper.js';
import { upload } from './restoration/upload.js';
import { reportAxleCounter, resetAxleCounter } from './signals/axle-counter.js';
import { adviseSignal, reportSignal, restoreSignal } from './signals/defects.js';
import {
  disconnectInstrument,
  disconnectSignal,
  reconnectInstrument,
  reconnectSignal,
} from './signals/disconnection.js';
import { passedAtOn, restart, setBack } from './signals/overrun.js';
import { authoriseAtSignal } from './signals/reception.js';
import { stable } from './stretch/stabling.js';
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
  'signal.advise': adviseSignal,
  'signal.restore': restoreSignal,
  'train.set-back': setBack,
  'axle-counter.reset': resetAxleCounter,
  'ibs.follow': follow,
  'ibs.grant': grantBeyond,
  'relief.propose': relief,
  'works.propose': works,
  'block-ticket.propose': blockTicket,
  'train.push-back': pushBack,
  'train.stable': stable,
  'restoration.propose': restoration,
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
  'signal.defective': reportSignal,
  'signal.advise': sending(adviseSignal),
  'signal.restore': sending(restoreSignal),
  'signal.authorise': authoriseAtSignal,
  'signal.passed': passedAtOn,
  'train.restart': restart,
  'train.set-back': sending(setBack),
  'signal.disconnect': disconnectSignal,
  'signal.reconnect': reconnectSignal,
  'instrument.disconnect': disconnectInstrument,
  'instrument.reconnect': reconnectInstrument,
  'axle-counter.failed': reportAxleCounter,
  'axle-counter.reset': sending(resetAxleCounter),
  'ibs.cleared': clearedIbs,
  'ibs.follow': sending(follow),
  'ibs.grant': sending(grantBeyond),
  'ibs.authorise': authoriseByTelephone,
  'ibs.passed': passedIbs,
  'train.disabled': disabled,
  'train.divided': divided,
  'train.part': part,
  'relief.propose': sending(relief),
  'works.propose': sending(works),
  'block-ticket.propose': sending(blockTicket),
  'train.push-back': sending(pushBack),
  'train.pilot-in': pilotIn,
  'train.stable': sending(stable),
  'alone.begin': begin,
  'alone.handover': handOver,
  'alone.end': end,
  'interruption.authorise': authoriseWithout,
  'interruption.carry': carry,
  'interruption.withdraw': withdraw,
  'interruption.sight': sight,
  'carried.enter': enterCarried,
  'carried.copy': copyCarried,
  'offline.entry': upload,
  'offline.lost': lost,
  'offline.enter': enterFromPaper,
  'offline.strike': strike,
  'restoration.propose': sending(restoration),
  'entry.correct': correct,
  'report.sign': sign,
};

export const isMessageType = (type: string): boolean => Object.hasOwn(MESSAGE_KINDS, type);
