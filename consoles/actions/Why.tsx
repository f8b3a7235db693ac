import type { ReactNode } from 'react';
import type { Refusal } from '../../protocol/index.js';
import { sayRefusal } from '../i18n/say.js';
import { Icon } from '../ui/Icon.js';

export const Why = ({ refusal }: { refusal: Refusal }): ReactNode => (
  <span>
    {sayRefusal(refusal)} {refusal.rule && <cite className="rule">{refusal.rule}</cite>}
  </span>
);

/** What the server said to a command that was sent. */
export const Refused = ({ refusals }: { refusals: readonly Refusal[] }): ReactNode =>
  refusals.map((refusal, index) => (
    <p key={index} className="note danger with-icon" role="status" data-refusal={refusal.code}>
      <Icon name="cross" />
      <Why refusal={refusal} />
    </p>
  ));
