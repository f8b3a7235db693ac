import type { Refusal, Values } from '../schemas/receipts.js';
import { alone } from './alone.js';
import { equipment } from './equipment.js';
import { everywhere } from './everywhere.js';
import { forms } from './forms.js';
import { gates } from './gates.js';
import { outside } from './outside.js';
import type { Reason } from './reason.js';
import { records } from './records.js';
import { relief } from './relief.js';
import { stretch } from './stretch.js';
import { trains } from './trains.js';
import { working } from './working.js';

export const REASONS = {
  ...outside,
  ...everywhere,
  ...trains,
  ...gates,
  ...working,
  ...forms,
  ...equipment,
  ...relief,
  ...stretch,
  ...alone,
  ...records,
};

export type ReasonName = keyof typeof REASONS;

type ParamsOf<Name extends ReasonName> =
  (typeof REASONS)[Name] extends Reason<infer Params> ? Params : never;

/** Builds a refusal. `rule` is given where it depends on the working in force. */
export function refuse<Name extends ReasonName>(
  name: Name,
  params: ParamsOf<Name>,
  rule?: string,
): Refusal {
  const reason = REASONS[name] as Reason<Values>;
  const values = params as Values;
  const cited = rule ?? reason.rule;
  const refusal: Refusal = {
    ok: false,
    code: reason.code,
    message: reason.message(values),
    reason: name,
    params: values,
  };
  if (cited !== undefined) refusal.rule = cited;
  if (reason.missing) refusal.missing = reason.missing(values);
  if (reason.waitingFor) refusal.waitingFor = reason.waitingFor(values);
  return refusal;
}

export const isRefusal = (value: object): value is Refusal => 'ok' in value && value.ok === false;
