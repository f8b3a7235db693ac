import type { Layout } from '../schemas/network.js';
import { rulebookOf } from './index.js';

/**
 * The rule numbers that refusals cite. "LR" numbers are this product's own rules, for what the
 * railway's text does not number; docs/rules.md sets them out.
 */
export const RULE = {
  posts: 'LR 1',
  duty: 'LR 2',
  order: 'LR 3',
  messages: 'LR 4',
  privateNumbers: 'LR 5',
  blocks: 'LR 6',
  danger: 'LR 7',
  changesOfWorking: 'LR 8',
  lostEntries: 'LR 9',
  printing: 'LR 10',
  stretches: 'LR 11',
  pushingBack: 'LR 12',
  works: 'LR 13',
  alone: 'LR 14',
  carried: 'LR 15',
  logs: 'LR 16',
  corrections: 'LR 17',
  reports: 'SR 6.02.1(18)',
  interruption: 'Appendix E, Part I(II)',
  interval: 'Appendix E, Part I(II)(5)',
  restoration: 'Appendix E, Part I(II)(12)',
  allArrived: 'Appendix E, Part I(II)(13)',
  opening: 'Appendix E, Part III(I)(4)',
  nothingFollows: 'Appendix E, Part III(I)(9)',
  conditional: 'Appendix E, Part III(I)(13)',
  following: 'Appendix E, Part III(I)(19)',
  absoluteBlock: 'GR 8.01',
  automaticBlock: 'GR 9.01',
  cautionOrder: 'GR 4.09',
  completeArrival: 'SR 14.10',
  cancellation: 'GR 14.22',
  paperLineClear: 'SR 14.25',
  identity: 'SR 6.02.1(5)',
  wrongLineReception: 'SR 5.10.1',
  gateClosure: 'Appendix II, Annexure IV(2)',
  defectiveGate: 'SR 3.68.5',
  defectiveSignal: 'SR 3.68.1',
  disconnection: 'SR 3.68.3',
  axleCounter: 'SR 3.68.8',
  approachSignal: 'SR 3.69.1',
  stuckApproachSignal: 'SR 3.69.5',
  passedApproachSignal: 'SR 3.69.7',
  departureSignal: 'SR 3.70.1',
  passedDepartureSignal: 'SR 3.70.2',
  automaticSignal: 'SR 9.06.1',
  noDirection: 'SR 9.06.2',
  ibs: 'SR 3.75',
  ibsFailed: 'SR 3.75.2',
  ibsTelephone: 'SR 3.75.4',
  ibsBacking: 'SR 3.75.6.3',
  dividedTrain: 'SR 6.09.9.4',
  pilotingIn: 'SR 4.12.5',
  wrongLineOutsideTsl: 'SR 5.10.2',
} as const;

/** SR 6.02.1 and SR 9.12.3 number their paragraphs alike, and `paragraph` is their number. */
export function tslRule(layout: Layout, paragraph: number): string {
  if (layout.system === 'absolute') return `SR 6.02.1(${paragraph})`;
  const { rule, paragraphs } = rulebookOf(layout).automaticTsl;
  return `${rule}(${paragraphs?.[Math.floor(paragraph)] ?? paragraph})`;
}

export const signalFailureRule = (layout: Layout): string =>
  layout.lines === 'single' ? RULE.noDirection : rulebookOf(layout).signalFailure.rule;
