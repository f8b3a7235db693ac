/** The fields of a train that goes with no communication, and of the message that it carries. */
import { trainsText } from '../../procedures/interruption/wording.js';
import type { EntryData } from '../../schemas/entries.js';
import type { Authority } from '../../schemas/parts.js';
import type { Carried } from '../../schemas/procedures/alone.js';
import { fateOf } from '../fate.js';
import type { FormSource } from '../gather.js';
import { otherWith, type Packet } from '../packet.js';
import type { Fields } from '../template.js';
import { dateOf, listOrFalse, spelt, timeOf } from './common.js';

/** A speed restriction over the whole run may be lower than any figure of the interruption's. */
function speedsOf({ facts }: FormSource, { cautions, speedKmph }: Authority): Fields {
  const capped = (kmph: number | undefined): number | undefined =>
    kmph && Math.min(kmph, speedKmph ?? kmph);
  return {
    clearViewKmph: speedKmph ?? undefined,
    poorViewKmph: capped(cautions.find(({ kind }) => kind === 'interruption')?.poorViewKmph),
    pointsKmph: capped(facts.speedsKmph?.facingPoints),
  };
}

function carriedFields(source: FormSource, carried: Carried, packet: Packet): Fields {
  const { entry, facts, uploadedAs } = source;
  const { opens, grants, asks, madeAt, line } = carried;
  const enquiry = packet.others.find(({ template }) => template.role === 'enquiry');
  const mainForm = packet.others[0]?.name;
  const [reply, pn] = [otherWith(packet, 'reply'), entry.sealed?.pn];
  return {
    opens,
    opensSingleLine: opens && line !== 'single',
    grants: grants > 0,
    grantCount: grants,
    granted: trainsText(grants),
    asks: asks > 0,
    asksSeveral: asks > 1,
    askCount: asks,
    asked: trainsText(asks),
    madeAt: timeOf(madeAt, facts),
    madeOn: dateOf(madeAt, facts),
    messagePn: pn,
    messagePnWords: spelt(pn),
    code: entry.sealed?.code,
    stands: uploadedAs === undefined && fateOf(source) === undefined,
    carries: listOrFalse([reply, enquiry?.name].filter((name) => typeof name === 'string')),
    enquiryNo: enquiry?.serial,
    enquiryForm: enquiry?.name,
    mainForm,
    codeForm: reply || mainForm,
  };
}

export function interruptionFields(
  source: FormSource,
  data: EntryData<'interruption.carry'>,
  packet: Packet,
): Fields {
  const { facts } = source;
  const { authority, intervalMinutes, follows, follower, conditional, carried } = data;
  const { lastHere } = facts;
  return {
    ...speedsOf(source, authority),
    interrupted: true,
    communicates: false,
    automatic: facts.automaticSignals !== undefined,
    signalsForm: otherWith(packet, 'automatic-signals'),
    intervalMinutes,
    follows: follows?.train ?? false,
    followsLeftAt: timeOf(follows?.departedAt, facts),
    follower: follower ?? false,
    conditionalAt: timeOf(conditional?.madeAt, facts),
    conditionalOn: dateOf(conditional?.madeAt, facts),
    lastHere: lastHere?.train,
    lastLeftHere: lastHere?.hasLeft,
    lastHereAt: timeOf(lastHere?.at, facts),
    lastHereOn: dateOf(lastHere?.at, facts),
    ...(carried && carriedFields(source, carried, packet)),
  };
}
