/** Temporary single line working over several sections. */
import { RULE } from '../rulebooks/citations.js';
import { listed } from '../wording.js';
import { reason } from './reason.js';

export const stretch = {
  'section-only': reason<{ sections: string[] }>({
    code: 'INVALID',
    message: ({ sections }) =>
      'The register of a stretch is only for single line working over the whole of it. Give this ' +
      `in one of its sections: ${listed(sections)}.`,
  }),
  'not-in-stretch': reason({
    code: 'INVALID',
    message: () =>
      'This section has a crossover at each end, so it is part of no stretch. Check the section.',
  }),
  'stretch-unseen': reason<{ stretch: string }>({
    code: 'NOT_LIVE',
    rule: RULE.stretches,
    message: ({ stretch }) =>
      `The other registers of stretch ${stretch} are not in view. Wait until they are, then look again.`,
  }),
  'sanction-the-stretch': reason<{ stretch: string }>({
    code: 'WRONG_WORKING',
    rule: RULE.stretches,
    message: ({ stretch }) =>
      `Trains cannot change lines within stretch ${stretch}. Sanction this for the whole stretch.`,
  }),
  'stretch-not-agreed': reason<{ stretch: string; masters: string[] }>({
    code: 'WRONG_WORKING',
    rule: RULE.stretches,
    message: ({ stretch }) =>
      `Trains cannot change lines within stretch ${stretch}. The SMs at its two ends must first ` +
      'agree this in its own register.',
    waitingFor: ({ masters }) => masters,
  }),
  'stretch-unsettled': reason<{ stretch: string; sections: string[] }>({
    code: 'WRONG_WORKING',
    rule: RULE.stretches,
    message: ({ stretch, sections }) =>
      `What was agreed for stretch ${stretch} is not yet in force in ${listed(sections)}. Wait ` +
      'for the SMs there to bring it in.',
  }),
  'stretch-stopped': reason<{ section: string }>({
    code: 'DANGER',
    rule: RULE.stretches,
    message: ({ section }) =>
      `A danger in ${section} stops the stretch. Wait for its two SMs to clear it.`,
  }),
  'stretch-not-restored': reason<{ section: string }>({
    code: 'NOT_RESTORED',
    rule: RULE.stretches,
    message: ({ section }) =>
      `An end of ${section} has worked alone, so its trains are not known. Wait for its two SMs ` +
      'to exchange the message on restoration.',
  }),
  'train-standing': reason<{ trains: string[]; station: string }>({
    code: 'LINE_OCCUPIED',
    rule: RULE.stretches,
    message: ({ trains, station }) =>
      `The line is held at ${station} by ${listed(trains)}, and trains cannot cross there. ` +
      'The SM there must send it on, or agree that it is stabled clear.',
  }),
  'train-coming': reason<{ trains: string[]; section: string }>({
    code: 'LINE_OCCUPIED',
    rule: RULE.stretches,
    message: ({ trains, section }) =>
      `The same line is held the other way in ${section} by ${listed(trains)}, and trains cannot ` +
      'cross in between. Wait until that is out of the way, or have it cancelled.',
  }),
  'no-crossover': reason<{ train: string; line: string; station: string }>({
    code: 'WRONG_WORKING',
    rule: RULE.stretches,
    message: ({ train, line, station }) =>
      `Train ${train} stands on the ${line} line at ${station}, which has no crossover. It may leave ` +
      'only by that line. If it has been shunted off it, first agree that it is stabled clear.',
  }),
  'not-standing': reason<{ train: string }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.stretches,
    message: ({ train }) =>
      `Train ${train} is not waiting at your station to enter this section. Check the train and the section.`,
  }),
};
