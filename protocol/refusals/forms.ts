import { RULE } from '../rulebooks/citations.js';
import { reason } from './reason.js';

export const forms = {
  'memo-needs-tsl': reason({
    code: 'WRONG_WORKING',
    message: () =>
      'The memo holds a train while wrong-line trains run, and single line working is not in ' +
      'force. Introduce that first.',
  }),
  'no-such-entry': reason<{ entry: number }>({
    code: 'OUT_OF_ORDER',
    rule: RULE.printing,
    message: ({ entry }) => `The register has no entry ${entry}. Open the form from the register.`,
  }),
};
