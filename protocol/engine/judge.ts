import { membersOf, roleOf } from '../network/layout.js';
import { RULES } from '../procedures/index.js';
import { refuse } from '../refusals/index.js';
import type { CommandType } from '../schemas/commands.js';
import type { Refusal } from '../schemas/receipts.js';
import { dutyAt } from '../state/queries.js';
import { sentBy, type Objection } from './guards.js';
import type { Plan, Rule, Subject, Turn } from './rule.js';

export const ruleOf = <Type extends CommandType>(type: Type): Rule<Type> => RULES[type];

function onDuty({ state, post, staff }: Turn): Objection {
  const role = roleOf(post);
  if (role !== 'sm' && role !== 'gate') return;
  const holder = dutyAt(state, post)?.staff;
  const holds = holder !== undefined && holder === (staff ?? holder);
  return holds ? undefined : refuse('not-on-duty', { post });
}

/** Whether this post may do this now, before anything that the person writes is looked at. */
export function judge<Type extends CommandType>(
  turn: Turn,
  rule: Rule<Type>,
  subject: Subject<Type>,
): Plan<Type> | Refusal {
  const entitled = membersOf(turn.state.layout).filter((post) => rule.from.includes(roleOf(post)));
  return (
    sentBy(turn, ...entitled) ??
    (rule.withoutDuty ? undefined : onDuty(turn)) ??
    rule.judge(turn, subject)
  );
}
