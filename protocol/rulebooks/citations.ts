import type { Layout } from '../schemas/network.js';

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
} as const;

/** The two rules for temporary single line working number their paragraphs alike. */
export const tslRule = ({ system }: Layout, paragraph: number): string =>
  `${system === 'absolute' ? 'SR 6.02.1' : 'SR 9.12.3'}(${paragraph})`;
