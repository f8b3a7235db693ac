/** The fields of a Line Clear ticket, whether it is a form of its own or part of another. */
import type { FormFacts } from '../../schemas/form-facts.js';
import type { Authority, NamedSignal } from '../../schemas/parts.js';
import { capitalised, sentences, stopped } from '../../wording.js';
import type { FormSource } from '../gather.js';
import type { Fields } from '../template.js';
import { spelt } from './common.js';
import { faultText, isDeparture, kindName } from './signals.js';

/** For an entry from before entries kept the figure. */
const MODEL_POINTS_KMPH = 15;

const signalReason = ({ number, kind, station, fault }: NamedSignal): string =>
  `Signal ${number} (${kindName(kind)}) of ${station} ${fault ? 'is' : 'was'} ${faultText(fault)}.`;

function reasonFor(facts: FormFacts, { signals = [], line }: Authority): string | undefined {
  // SR 3.69.5: of approach signals, only one that is stuck at off calls for a ticket.
  const causes = signals.filter((each) => isDeparture(each) || each.fault === 'stuck-off');
  const equipment = sentences(
    ...causes.map(signalReason),
    facts.axleCounterFailed && `The axle counter of the ${capitalised(line)} line has failed.`,
  );
  const { failureCause, tslLine } = facts;
  if (equipment) return sentences(failureCause !== null && stopped(failureCause), equipment);
  return failureCause ?? (tslLine ? 'Temporary single line working.' : undefined);
}

export function ticketFields({ entry, facts }: FormSource, authority: Authority): Fields {
  const ticket = authority.lineClearTicket;
  const pn = entry.sealed?.lineClearPn;
  return {
    ticket,
    ticketReason: reasonFor(facts, authority),
    ticketPointsKmph: { wording: facts.speedsKmph?.facingPoints ?? MODEL_POINTS_KMPH },
    pn,
    pnWords: spelt(pn),
    byInstrument: !ticket,
  };
}
