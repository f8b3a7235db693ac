import { RULE } from '../rulebooks/citations.js';
import { reason } from './reason.js';

export const records = {
  'nothing-to-correct': reason<{ entry: number }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.corrections,
    message: ({ entry }) => `The register has no entry ${entry}. Pick the entry from the register.`,
  }),
  'entry-stands': reason<{ entry: number }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.corrections,
    message: ({ entry }) =>
      `Entry ${entry} is a refusal, or the server's own, and nobody may strike it through.`,
  }),
  'episode-open': reason<{ entry: number }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.reports,
    message: ({ entry }) =>
      `The abnormal working that began at entry ${entry} goes on. Sign when normal working resumes.`,
  }),
  'no-report-due': reason<{ entry: number }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.reports,
    message: ({ entry }) =>
      `No report is due from entry ${entry}. It may be signed already: see the list of reports.`,
  }),
};
