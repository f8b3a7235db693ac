/** The fields of a page of the failure register, and of a disconnection notice. */
import type { EntryData, EntryOf } from '../../schemas/entries.js';
import type { MessageType } from '../../schemas/messages.js';
import { capitalised } from '../../wording.js';
import type { FormSource } from '../gather.js';
import type { Fields } from '../template.js';
import { dateOf, sealedOn, timeOf } from './common.js';
import { aboutFields, faultText, kindName } from './signals.js';

const acceptanceOf = (
  { related }: FormSource,
  type: MessageType,
): EntryOf<'message.accept'> | undefined =>
  related.find(
    (each): each is EntryOf<'message.accept'> =>
      each.type === 'message.accept' && each.data.answers.type === type,
  );

function pnsOf(source: FormSource, acceptance?: EntryOf<'message.accept'>): string | undefined {
  const { readBack, pn } = sealedOn(source, acceptance) ?? {};
  return readBack === undefined || pn === undefined ? undefined : `${readBack} and ${pn}`;
}

function repairFields(source: FormSource, type: MessageType): Fields {
  const { facts, open, uploadedAs } = source;
  const advice = acceptanceOf(source, 'signal.advise');
  const repair = acceptanceOf(source, type);
  const message = repair?.data.answers;
  return {
    advisedAt: timeOf(advice?.at, facts),
    advisedOn: dateOf(advice?.at, facts),
    advicePns: pnsOf(source, advice),
    repairedAt: timeOf(repair?.at, facts),
    repairedOn: dateOf(repair?.at, facts),
    repairPns: pnsOf(source, repair),
    reference: message?.type === 'signal.restore' ? message.data.reference : undefined,
    // An uploaded log does not say what became of a failure that outlasted it.
    ...((repair ?? uploadedAs === undefined) && {
      unrepaired: !repair && open,
      repairOutOfReach: !repair && !open,
    }),
  };
}

const signalText = ({ number, kind }: EntryData<'signal.defective'>['about']): string =>
  `Signal ${number} (${kindName(kind)})`;

export function equipmentFields(source: FormSource): Fields {
  const { entry, facts } = source;
  const { type, data } = entry;
  const about: Fields =
    'about' in data
      ? { ...aboutFields(data.about), isSignal: true, gear: signalText(data.about) }
      : { isSignal: false, approach: false, signalPoints: false, signalGates: false };
  switch (type) {
    case 'signal.defective':
      return {
        ...about,
        ...repairFields(source, 'signal.restore'),
        fault: capitalised(faultText(data.fault)),
        stuckOff: data.fault === 'stuck-off',
        toBeAdvised: about.approach === true || data.fault === 'stuck-off',
        reason: data.reason,
      };
    case 'axle-counter.failed':
      return {
        ...about,
        ...repairFields(source, 'axle-counter.reset'),
        gear: `Axle counter, ${capitalised(data.line)} line`,
        fault: 'Failed',
        stuckOff: false,
        toBeAdvised: false,
        reason: data.reason,
      };
    case 'signal.disconnect':
    case 'instrument.disconnect':
      return {
        gear: 'Block instrument',
        ...about,
        disconnects: true,
        noticeBy: data.noticeBy,
        reason: data.reason,
      };
    case 'signal.reconnect':
    case 'instrument.reconnect':
      return {
        gear: 'Block instrument',
        ...about,
        disconnects: false,
        noticeBy: data.noticeBy,
        disconnectionNo: data.disconnected.serial,
        disconnectedAt: timeOf(data.disconnected.at, facts),
        disconnectedOn: dateOf(data.disconnected.at, facts),
      };
    default:
      return {};
  }
}
