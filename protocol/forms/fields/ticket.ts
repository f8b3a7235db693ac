/** The fields of a Line Clear ticket, whether it is a form of its own or part of another. */
import type { Authority, NamedSignal } from '../../schemas/parts.js';
import { capitalised, sentences, stopped } from '../../wording.js';
import type { FormSource } from '../gather.js';
import type { Fields } from '../template.js';
import { entryOfType, spelt } from './common.js';
import { faultText, isDeparture, kindName } from './signals.js';

/** For an entry from before entries kept the figure. */
const MODEL_POINTS_KMPH = 15;

const signalText = ({ number, kind, station }: NamedSignal): string =>
  `Signal ${number} (${kindName(kind)}) of ${station}`;

function reasonFor({ entry, facts }: FormSource, authority: Authority): string | undefined {
  const { signals = [], line } = authority;
  if (entry.type === 'train.restart') {
    return sentences(...signals.map((each) => `${signalText(each)} was passed at ON.`));
  }
  // SR 3.69.5: of approach signals, only one that is stuck at off calls for a ticket. An IB signal
  // with no fault of its own only counts as defective (SR 3.75.5).
  const causes = signals.filter(({ fault, ...each }) =>
    isDeparture(each) ? fault !== null : fault === 'stuck-off',
  );
  const equipment = sentences(
    ...causes.map((each) => `${signalText(each)} is ${faultText(each.fault)}.`),
    facts.axleCounterFailed && `The axle counter of the ${capitalised(line)} line has failed.`,
  );
  const { failureCause, tslLine } = facts;
  if (equipment) return sentences(failureCause !== null && stopped(failureCause), equipment);
  return failureCause ?? (tslLine ? 'Temporary single line working.' : undefined);
}

export function ticketFields(source: FormSource, authority: Authority): Fields {
  const { entry, facts } = source;
  const ticket = authority.lineClearTicket;
  const pn = entry.sealed?.lineClearPn;
  // SR 3.70.2: a train that restarts on a ticket got its Line Clear before anything went wrong.
  const wasOnInstrument = entryOfType(source, 'line-clear.grant')?.data.form === null;
  return {
    ticket,
    ticketReason: reasonFor(source, authority),
    ticketPointsKmph: { wording: facts.speedsKmph?.facingPoints ?? MODEL_POINTS_KMPH },
    pn,
    pnWords: spelt(pn),
    byInstrument: !ticket || wasOnInstrument,
    instrumentPn: wasOnInstrument,
  };
}
