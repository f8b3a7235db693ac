import type { Post } from '../schemas/primitives.js';
import type { RefusalCode, Values } from '../schemas/receipts.js';

/** One cause of refusal: its code, the rule that it usually rests on, and what it tells a person. */
export interface Reason<Params> {
  code: RefusalCode;
  rule?: string;
  message(params: Params): string;
  missing?(params: Params): string[];
  waitingFor?(params: Params): Post[];
}

export const reason = <Params extends Values = Record<string, never>>(
  definition: Reason<Params>,
): Reason<Params> => definition;
