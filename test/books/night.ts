/** One night in X-Y, with something for each book. Times are the network's. */
import {
  bring,
  cancel,
  change,
  comeBack,
  holdEveryGate,
  informEveryGate,
  readyForTsl,
  TSL,
  turn,
} from '../rules/scenarios.js';
import { G1, Section, X, Y } from '../support/section.js';

export const [EVE, MORROW, LATER] = ['2024-03-01', '2024-03-02', '2024-03-09'];

export const instant = (day, time) => new Date(`${day}T${time}+05:30`).toISOString();

/** The next command is given a second after this. */
export const setClock = (section, day, time) => (section.nowMs = Date.parse(instant(day, time)));

export function staffedAt(id, day, time) {
  const section = new Section(id);
  setClock(section, day, time);
  return section.staffed();
}

export const seqOf = ({ entries }, type, train) =>
  entries.findLast((entry) => entry.type === type && entry.data.train === train).seq;

export function night(reason = 'Misread the clock') {
  const section = staffedAt('X-Y', EVE, '20:00:00');
  const at = (time, day = EVE) => setClock(section, day, time);

  at('20:10:00');
  bring(section, '12701', 'departed');
  at('20:15:00');
  section.ok(G1, 'gate.passed', { train: '12701' });
  section.ok(G1, 'gate.open');
  at('20:25:00');
  section.ok(Y, 'train.arrive', { train: '12701', occurredAt: instant(EVE, '20:22:00') });

  at('20:40:00');
  bring(section, '12702', 'asked');
  section.ok(X, 'line-clear.refuse', { train: '12702', reason: 'No line is free' });
  at('21:00:00');
  bring(section, '12703', 'authorised');
  cancel(section, '12703');
  at('21:20:00');
  bring(section, '12705', 'departed');
  comeBack(section, '12705');

  at('22:00:00');
  section.ok(X, 'duty.leave');
  section.ok(X, 'duty.take', { staff: 'relief' });
  section.ok(X, 'duty.leave', { staff: 'relief' });
  section.ok(X, 'duty.take');

  at('23:00:00');
  change(readyForTsl(section), TSL);
  informEveryGate(section);
  turn(section, 'wrong-line');
  at('23:50:00');
  bring(section, '02727', 'departed');
  at('00:12:00', MORROW);
  bring(section, '02727', 'arrived');
  at('00:30:00', MORROW);
  holdEveryGate(section, '12709');
  bring(section, '12709', 'confirmed');
  cancel(section, '12709');

  at('09:00:00', LATER);
  const entry = seqOf(section, 'train.depart', '12701');
  section.ok(X, 'entry.correct', { entry, correction: '12701 left at 20:13', reason });
  return section;
}
