/** What a visitor can make go wrong on the ground, and put right again. */
import { isRefusal, linesOf, refuse } from '../../protocol/index.js';
import type { Refusal, Trouble, TroubleRequest } from '../../protocol/index.js';
import type { Ground, Obstruction } from './ground.js';
import type { Staffing } from './staffing.js';

const BARS: Record<NonNullable<Trouble['barredBy']>, string> = {
  episode: 'the guided episode has this section, so name another',
  person: 'a person works this gate, so name another',
};

export const fault = (text: string): Refusal => refuse('malformed', { faults: [text] });

export const railFracture = (
  { layout }: Ground,
  line = linesOf(layout)[0] ?? 'up',
): Obstruction => ({
  line,
  km: Math.round((layout.from.km + layout.to.km) * 5 + 1) / 10,
  cause: 'Rail fracture',
});

function lineStatus(ground: Ground, nowMs: number): Trouble['status'] {
  const { blocks, working } = ground.state;
  if (ground.obstruction || blocks.some((block) => !ground.isMended(block, nowMs))) return 'active';
  return blocks.length > 0 || working.tsl ? 'mending' : 'none';
}

function instrumentStatus(ground: Ground, nowMs: number): Trouble['status'] {
  if (ground.instrumentFault) return 'active';
  if (!ground.state.working.failure) return 'none';
  return ground.isInstrumentMended(nowMs) ? 'mending' : 'active';
}

/** Every trouble that a section can have. The automatic system has no block instrument to fail. */
export function troublesOf(ground: Ground, staffing: Staffing): Trouble[] {
  const { id: section, system } = ground.layout;
  const nowMs = Date.now();
  const troubles: Trouble[] = [{ kind: 'obstruction', section, status: lineStatus(ground, nowMs) }];
  if (system === 'absolute') {
    troubles.push({ kind: 'instrument', section, status: instrumentStatus(ground, nowMs) });
  }
  for (const { id: gate, unreachable } of ground.state.gates) {
    const post = `gate:${gate}`;
    const status = staffing.isSilenced(post) ? 'active' : unreachable ? 'mending' : 'none';
    const barredBy = staffing.heldBy(post) === 'person' ? 'person' : undefined;
    troubles.push({ kind: 'silence', section, gate, status, barredBy });
  }
  if (ground.mode === 'traffic') return troubles;
  return troubles.map((trouble) => ({ ...trouble, barredBy: 'episode' }));
}

function troubleNamed(
  ground: Ground,
  staffing: Staffing,
  { kind, gate, line }: TroubleRequest,
): Trouble | Refusal {
  const lines = [...linesOf(ground.layout)];
  if (line && kind !== 'obstruction') return fault('line is only for an obstruction');
  if (line && !lines.includes(line)) return refuse('no-such-line', { line, lines });
  if (kind === 'silence' && !gate) return fault('gate is missing');
  if (kind !== 'silence' && gate) return fault('gate is only for silence');
  const trouble = troublesOf(ground, staffing).find(
    (each) => each.kind === kind && each.gate === gate,
  );
  if (trouble) return trouble.barredBy ? fault(BARS[trouble.barredBy]) : trouble;
  return gate ? refuse('no-such-gate', { gate }) : fault('this section has no block instrument');
}

/** Asking for what is already so changes nothing, so a double click does no harm. */
export async function setTrouble(
  ground: Ground,
  staffing: Staffing,
  request: TroubleRequest,
): Promise<Refusal | undefined> {
  const trouble = troubleNamed(ground, staffing, request);
  if (isRefusal(trouble)) return trouble;
  const { kind, gate = '', line, active } = request;
  if (active === (trouble.status === 'active')) return undefined;
  if (kind === 'silence') await staffing.silence(`gate:${gate}`, active);
  else if (!active && kind === 'obstruction') ground.mendLine();
  else if (!active) ground.mendInstrument();
  else if (trouble.status === 'mending') return fault('the last one is being put right, so wait');
  else if (kind === 'obstruction') ground.obstruction = railFracture(ground, line);
  else ground.instrumentFault = true;
  return undefined;
}
