/** What a visitor can make go wrong on the ground, and put right again. */
import { isRefusal, linesOf, refuse } from '../../protocol/index.js';
import type { Refusal, Trouble, TroubleRequest } from '../../protocol/index.js';
import type { Ground } from './ground.js';
import type { Staffing } from './staffing.js';
import { KINDS } from './trouble-kinds.js';

type Gatemen = Pick<Staffing, 'isSilenced' | 'heldBy' | 'silence'>;

const BARS: Record<NonNullable<Trouble['barredBy']>, string> = {
  episode: 'the guided episode has this section, so name another',
  person: 'a person works this gate, so name another',
  masters: 'a person works each station that could report it, so name another section',
  block: 'a line here is blocked or worked as single, so wait for normal working',
};

export const fault = (text: string): Refusal => refuse('malformed', { faults: [text] });

/** Every trouble that suits a section. */
export function troublesOf(ground: Ground, staffing: Gatemen, nowMs = Date.now()): Trouble[] {
  const section = ground.layout.id;
  const troubles = Object.entries(KINDS)
    .filter(([, kind]) => !kind.lacks?.(ground.layout))
    .map(([name, kind]): Trouble => {
      const status = kind.status(ground, nowMs);
      const barredBy = status === 'none' ? kind.barredBy?.(ground) : undefined;
      return { kind: name as keyof typeof KINDS, section, status, barredBy };
    });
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
  staffing: Gatemen,
  { kind, gate, line }: TroubleRequest,
  nowMs: number,
): Trouble | Refusal {
  const lines = [...linesOf(ground.layout)];
  if (line && kind !== 'obstruction') return fault('line is only for an obstruction');
  if (line && !lines.includes(line)) return refuse('no-such-line', { line, lines });
  if (kind === 'silence' && !gate) return fault('gate is missing');
  if (kind !== 'silence' && gate) return fault('gate is only for silence');
  const lacked = kind !== 'silence' && KINDS[kind].lacks?.(ground.layout);
  if (lacked) return fault(`this section has no ${lacked}`);
  const trouble = troublesOf(ground, staffing, nowMs).find(
    (each) => each.kind === kind && each.gate === gate,
  );
  if (!trouble) return refuse('no-such-gate', { gate: gate ?? '' });
  return trouble.barredBy ? fault(BARS[trouble.barredBy]) : trouble;
}

/** Asking for what is already so changes nothing, so a double click does no harm. */
export async function setTrouble(
  ground: Ground,
  staffing: Gatemen,
  request: TroubleRequest,
  nowMs = Date.now(),
): Promise<Refusal | undefined> {
  const trouble = troubleNamed(ground, staffing, request, nowMs);
  if (isRefusal(trouble)) return trouble;
  const { kind, gate = '', line, active } = request;
  if (active === (trouble.status === 'active')) return undefined;
  if (kind === 'silence') await staffing.silence(`gate:${gate}`, active);
  else if (!active) KINDS[kind].mend(ground);
  else if (trouble.status === 'mending') return fault('the last one is being put right, so wait');
  else KINDS[kind].cause(ground, line);
  return undefined;
}
