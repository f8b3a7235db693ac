import type { FormFacts } from '../schemas/form-facts.js';
import type { Layout } from '../schemas/network.js';
import type { State } from '../schemas/state.js';

/** What the entry of a form keeps of the section as it stands. */
export function formFactsOf(
  { layout, duty, working }: Pick<State, 'layout' | 'duty' | 'working'>,
  edition: string,
): FormFacts {
  const end = ({ code, name, km }: Layout['from']): FormFacts['from'] => {
    const master = duty.find(({ post }) => post === `sm:${code}`)?.name ?? null;
    return { code, name, km, master };
  };
  return {
    edition,
    railway: layout.railway ?? null,
    timeZone: layout.timeZone,
    from: end(layout.from),
    to: end(layout.to),
    gates: layout.gates.map(({ id, number = id, km, station }) => ({ id, number, km, station })),
    tslLine: working.tsl?.line ?? null,
    failureCause: working.failure?.cause ?? null,
  };
}
