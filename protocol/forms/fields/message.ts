/** The fields of a change of working: the message and its answer, from either end. */
import { HEARD } from '../../constants.js';
import { opposite, usualDirection } from '../../network/layout.js';
import type { DraftEntry } from '../../schemas/entries.js';
import type { Proposal } from '../../schemas/messages.js';
import { capitalised } from '../../wording.js';
import type { FormSource } from '../gather.js';
import type { Paired } from '../matter.js';
import type { Fields } from '../template.js';
import {
  dateOf,
  endsOf,
  entryOfType,
  lastTrainFields,
  obstructionsText,
  sealedOn,
  spelt,
  timeOf,
} from './common.js';

/** The other end's numbers are not spoken, so the one that a log gives his words is not his. */
const unlessHeard = (
  entry: Pick<DraftEntry, 'by'> | undefined,
  serial?: number,
): number | undefined => (entry?.by.staff === HEARD ? undefined : serial);

/** Who sent a message and who answered it, when, and under which numbers. */
export function exchangeFields(source: FormSource, type: Paired, serial: number): Fields {
  const { entry, facts } = source;
  const message = entryOfType(source, type);
  const answer = entryOfType(source, 'message.accept');
  const [here, there] = endsOf(facts, entry);
  const [sender, addressee] = entry.type === type ? [here, there] : [there, here];
  const masterAt = (each: typeof message | typeof answer): string | undefined =>
    (each?.formFacts && endsOf(each.formFacts, each)[0].master) ?? undefined;
  const pn = sealedOn(source, message)?.pn ?? sealedOn(source, answer)?.readBack;
  const answerPn = sealedOn(source, answer)?.pn;
  return {
    sender: sender.name,
    senderMaster: masterAt(message),
    addressee: addressee.name,
    addresseeMaster: masterAt(answer),
    messageNo: unlessHeard(message, serial),
    sentAt: timeOf(message?.at, facts),
    sentOn: dateOf(message?.at, facts),
    pn,
    pnWords: spelt(pn),
    answered: answer !== undefined,
    answerNo: unlessHeard(answer, answer?.data.serial),
    answeredAt: timeOf(answer?.at, facts),
    answeredOn: dateOf(answer?.at, facts),
    answerPn,
    answerPnWords: spelt(answerPn),
  };
}

export function messageFields(source: FormSource, proposal: Proposal): Fields {
  const { entry, facts } = source;
  const line = proposal.line ?? facts.tslLine;
  const { lastTrain, stated } = proposal;
  return {
    ...exchangeFields(source, 'working.propose', proposal.serial),
    ...(line && {
      line: capitalised(line),
      wrongDirection: capitalised(opposite(usualDirection(line))),
    }),
    inTsl: entry.formFacts && facts.tslLine !== null,
    stillOnPaper: facts.tslLine !== null && facts.failureCause !== null,
    cause: proposal.cause ?? undefined,
    source: proposal.source ?? undefined,
    obstructions: obstructionsText(proposal.obstructions),
    restriction: proposal.speedKmph === null ? 'none' : `${proposal.speedKmph} km/h`,
    ...lastTrainFields(lastTrain, facts),
    lastNamed:
      lastTrain && source.lastDescription
        ? `${lastTrain.train} (${source.lastDescription})`
        : lastTrain?.train,
    lastArrived: Boolean(lastTrain?.direction && lastTrain.arrivedAt),
    lastOnlyLeft: Boolean(lastTrain?.direction && !lastTrain.arrivedAt),
    lastStated: lastTrain?.direction === null,
    lastStatedAt: timeOf(stated?.at, facts),
    lastStatedOn: dateOf(stated?.at, facts),
  };
}
