import { placeOf } from '../../protocol/index.js';
import { openRun, reachesAtMs, whenDue } from './desk.js';

export const watchTrains = whenDue('gate.passed', (desk, { run }) => {
  const { from, to, gates } = desk.ground.layout;
  const train = openRun(desk, run);
  const gate = gates.find(({ id }) => id === placeOf(desk.post));
  // In a section that is being cleared, the train's arrival would overtake the report.
  if (!train || !gate || desk.ground.mode === 'clearing') return false;
  const upShare = (gate.km - from.km) / (to.km - from.km);
  const share = train.direction === 'up' ? upShare : 1 - upShare;
  return desk.nowMs >= reachesAtMs(desk, train, share) && {};
});
