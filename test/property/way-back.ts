import { dutyAt, dutyPostsOf, pnAt } from '../../protocol/index.js';
import { CONTROL, Section } from '../support/section.js';

/** Takes a copy of a section back to normal working by lawful steps, then runs a train through it. */
export function findWayBack(original) {
  const section = new Section(original.state.layout.id, original.directory);
  Object.assign(section, { state: original.state, nowMs: original.nowMs, strict: false });
  let sent = 0;
  const id = () => `way-back-${++sent}`;
  const ok = (post, type, fields) => section.ok(post, type, { id: id(), ...fields });
  const agree = (post, type, fields) => {
    ok(post, type, fields);
    ok(section.last.data.to, 'message.accept', { trains: fields?.trains });
  };
  const { layout } = section.state;
  const [near, far] = [`sm:${layout.from.code}`, `sm:${layout.to.code}`];
  const despatcher = (train) => (train.direction === 'up' ? near : far);
  const receiver = (train) => (train.direction === 'up' ? far : near);
  const masterOf = (gate) => `sm:${layout.gates.find((each) => each.id === gate).station}`;
  const now = () => section.state;

  for (const post of dutyPostsOf(layout)) {
    if (dutyAt(now(), post)) ok(CONTROL, 'duty.leave', { post, reason: 'Relieved' });
    const inCharge = now().gates.find((gate) => `gate:${gate.id}` === post)?.holds ?? now().trains;
    ok(post, 'duty.take', { trains: inCharge.map(({ train }) => train) });
  }
  for (const { id: re, from } of now().messages) ok(from, 'message.decline', { re, reason: 'No' });

  const byDeparture = (train) => train.departure?.seq ?? Infinity;
  for (const open of now().trains.toSorted((a, b) => byDeparture(a) - byDeparture(b))) {
    const named = { train: open.train, run: open.run };
    if (!open.departure) {
      agree(despatcher(open), 'line-clear.cancel', { ...named, reason: 'Not wanted' });
      continue;
    }
    if (open.wrongLine && open.step !== 'admitted') ok(receiver(open), 'train.admit', named);
    ok(receiver(open), 'train.arrive', named);
  }
  for (const { id: gate, holds } of now().gates) {
    for (const { train } of holds) agree(masterOf(gate), 'gate.release', { gate, train });
    ok(`gate:${gate}`, 'gate.open');
  }
  for (const { line, km } of now().blocks) {
    agree(near, 'line.reopen', { line, km, certifiedBy: 'SSE (P.Way)', reference: 'Memo 1' });
  }
  if (now().danger) agree(near, 'danger.clear', { trains: [] });
  while (now().working.tsl || now().working.failure) {
    const { lastArrival, working } = now();
    const lastTrain = lastArrival?.seq > working.leftNormalSeq ? lastArrival.train : undefined;
    ok(CONTROL, 'working.sanction', { method: 'normal', decidedBy: 'Section controller' });
    agree(near, 'working.propose', { method: 'normal', lastTrain });
  }

  const train = 'PROOF';
  for (const { id: gate } of now().gates) {
    agree(masterOf(gate), 'gate.inform', { gate });
    agree(masterOf(gate), 'gate.advise', { gate, train, direction: 'up' });
  }
  if (layout.system === 'absolute') {
    ok(near, 'line-clear.ask', { train });
    ok(far, 'line-clear.grant', { train });
    ok(near, 'line-clear.confirm', { train, readBack: pnAt(now(), section.last.seq) });
  }
  const { authority } = ok(near, 'authority.issue', { train });
  ok(near, 'train.depart', { train });
  ok(far, 'train.arrive', { train });
  return authority;
}
