import { receiverOf, type State } from '../../protocol/index.js';

/**
 * LR 14: in a log, whether the SM is yet to hear his own number of this entry repeated. Until he
 * has, the desk does not show it unasked, or he would copy it and not listen.
 */
export const awaitsReadBack = (
  { alone, layout, messages, trains }: State,
  seq: number | null,
): boolean =>
  messages.some((message) => message.seq === seq && message.from === alone?.post) ||
  trains.some(
    ({ step, grantSeq, direction }) =>
      step === 'granted' && grantSeq === seq && receiverOf(layout, direction) === alone?.post,
  );
