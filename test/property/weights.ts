/** Left to chance alone, a run would be all dangers and defects, and no train would ever move. */

const ROUTINE = /^(line-clear\.(ask|grant|confirm)|authority|train\.(dep|adm|arr)|danger\.cl)/;

/** Steps that carry on, or put right, what has been begun. */
const SEQUELS = {
  'message.accept': 150,
  'duty.take': 60,
  'ibs.follow': 100,
  'ibs.grant': 100,
  'signal.authorise': 60,
  'train.restart': 30,
  'train.part': 30,
  'train.pilot-in': 20,
  'train.stable': 5,
  'instrument.reconnect': 10,
  'gate.passed': 10,
  'gate.restore': 10,
  'train.set-back': 15,
  'signal.reconnect': 4,
  'train.return': 3,
  'signal.restore': 2,
};

/** Each run dwells on one kind of trouble, and meets the others now and then. */
const TROUBLES = {
  signals: { 'signal.defective': 0.6, 'signal.disconnect': 0.2, 'signal.passed': 2 },
  ibs: { 'ibs.cleared': 200, 'ibs.authorise': 30, 'ibs.passed': 3, 'train.disabled': 2 },
  relief: {
    'train.disabled': 20,
    'train.divided': 8,
    'ibs.cleared': 60,
    'signal.passed': 0.3,
    'line.block': 0.6,
  },
  works: { 'line.block': 2, 'works.propose': 6, 'block-ticket.propose': 12, 'train.disabled': 4 },
  failures: { failure: 8, 'instrument.disconnect': 1.5, 'axle-counter.failed': 0.5, tsl: 3 },
  tsl: { tsl: 12, failure: 1, 'signal.defective': 0.1, 'ibs.cleared': 60 },
};

function ofWorking({ type, command: { method }, due }, { working, layout }, dwelt) {
  if (due) return type === 'working.propose' || !layout.stretch ? 60 : 30;
  if (method === 'paper') return (dwelt.failure ?? 0.5) / 8;
  if (method === 'signal-failure') return working.failure ? 0.1 : 4 * (dwelt.failure ?? 0.2);
  if (type === 'working.sanction') return method === 'tsl' ? 0.2 : 3;
  return method === 'tsl' ? 60 : 5;
}

function ofTrouble({ type, command }, { trains, equipment }, dwelt) {
  const train = trains.find(({ run }) => run === command.run);
  const rare = /^(signal|instrument|axle-counter)\./.test(type) ? 0.03 : 0.8;
  const weight = dwelt[type] ?? rare;
  if (/^train\.di/.test(type)) return train.disabled || train.mission ? weight / 8 : weight;
  return type.startsWith('signal.') ? weight / (1 + equipment.defects.length) : weight;
}

export function weightOf(action, state, trouble) {
  const { type, command, due } = action;
  const { working, blocks, trains, equipment } = state;
  const dwelt = TROUBLES[trouble];
  const train = trains.find(({ run }) => run === command.run);
  if ('irregular' in command) return 0.05;
  if (type === 'duty.take') return due ? SEQUELS[type] : 0.1;
  if (type === 'train.return' && due) return 30;
  if (type in SEQUELS) return SEQUELS[type];
  // Else the first train would always be in before its follower had left.
  if (type === 'train.arrive' && train.ibs === 'cleared') return 8;
  if (type === 'train.arrive' && (train.disabled || !due)) return 6;
  if (type === 'train.arrive' && trouble === 'ibs') return 20;
  if (ROUTINE.test(type)) return 60;
  if (type.startsWith('working.')) return ofWorking(action, state, dwelt);
  if (type === 'gate.advise' && train?.disabled) return 2;
  if (/^(gate\.(inform|advise)|signal\.advise|line-clear\.cancel)/.test(type))
    return due ? 60 : 0.3;
  if (type === 'gate.release' || type === 'gate.open') return due ? 8 : 0.5;
  if (type === 'line.block') {
    const isWanted = blocks.length === 0 && !working.tsl;
    return (isWanted && (dwelt[type] ?? (command.line !== 'single' && dwelt.tsl))) || 0.1;
  }
  if (type === 'line.reopen') return blocks.length > 1 || !working.tsl ? 6 : 2;
  if (type === 'relief.propose') return trains.some(({ disabled }) => disabled) ? 6 : 0.1;
  if (type === 'train.push-back') return 40;
  if (type === 'axle-counter.reset')
    return equipment.axleCounters.includes(command.line) ? 5 : 0.05;
  if (type === 'gate.defective' || type === 'gate.unreachable') return 0.1;
  if (type === 'report.sign') return 0.3;
  if (type === 'duty.leave' || type === 'danger.raise' || type === 'form.print') return 0.05;
  return ofTrouble(action, state, dwelt);
}

/** In a stretch, the runs dwell on turning the single line, and on moving it to the other line. */
export function weightInStretch(action, state, kin) {
  const { type, command, due } = action;
  const { tsl } = kin['A-D'].state.working;
  const blocks = Object.values(kin).flatMap((each) => each.state.blocks);
  const isOpening = command.train === '' && ROUTINE.test(type) && !('irregular' in command);
  if (isOpening) return tsl ? 5 : 1;
  if (type === 'line.block') return blocks.length === 0 ? (tsl ? 0.3 : 3) : 0.05;
  if (type === 'line.reopen') return command.line === tsl?.line || blocks.length > 1 ? 10 : 2;
  if (type === 'train.stable') return 15;
  if (type === 'working.sanction' && command.method === 'normal' && due) return 4;
  if (type === 'train.arrive' && due) return 25;
  if (type === 'working.propose' && /-line$/.test(command.method)) return 40;
  if (/^train\.di/.test(type)) return weightOf(action, state, 'works') / 3;
  return weightOf(action, state, 'signals') / (due || type in SEQUELS ? 1 : 3);
}
