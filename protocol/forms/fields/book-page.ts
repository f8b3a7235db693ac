/** The fields of a page of the Line Clear books: an enquiry and its reply, from either end. */
import { fateOf } from '../fate.js';
import type { FormSource } from '../gather.js';
import { ends } from '../matter.js';
import type { Fields } from '../template.js';
import { endsOf, entryOfType, lastTrainFields, sealedOn, spelt, timeOf } from './common.js';

export function bookPageFields(source: FormSource): Fields {
  const { entry, facts, related } = source;
  const ask = entryOfType(source, 'line-clear.ask');
  const grant = entryOfType(source, 'line-clear.grant');
  const pn = sealedOn(source, grant)?.pn;
  const fate = fateOf(source);
  const isUnended =
    source.open ||
    fate?.kind === 'closed' ||
    (source.uploadedAs !== undefined && !related.some(ends));
  const [, there] = endsOf(facts, entry);

  const gates = (grant ?? ask)?.data.gates.map(({ gate, seq }): Fields => {
    const place = facts.gates.find(({ id }) => id === gate);
    const closure = sealedOn(
      source,
      related.find((each) => each.seq === seq),
    )?.pn;
    const isOthers = place?.station === there.code;
    return {
      number: place?.number ?? gate,
      pn:
        closure === undefined
          ? isOthers
            ? `given to the SM of ${there.name}`
            : undefined
          : `${closure} (${spelt(closure) ?? ''})`,
    };
  });
  return {
    ...lastTrainFields(ask?.data.lastTrain, facts),
    means: ask?.data.means ?? undefined,
    description: ask?.data.description ?? ask?.data.kind ?? false,
    askedAt: timeOf(ask?.at, facts),
    grantedAt: timeOf(grant?.at, facts),
    pn,
    pnWords: spelt(pn),
    gates,
    // While the train is open, or its end is not known, the line is left for the SM's pen.
    cancelled: isUnended ? undefined : fate?.kind === 'cancelled',
    cancelledAt: fate?.when,
    cancelReason: fate?.reason,
  };
}
