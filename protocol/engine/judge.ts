import { membersOf, roleOf } from '../network/layout.js';
import { RULES } from '../procedures/index.js';
import { refuse } from '../refusals/index.js';
import type { CommandType } from '../schemas/commands.js';
import type { Refusal } from '../schemas/receipts.js';
import { dutyAt } from '../state/queries.js';
import { sentBy, type Objection } from './guards.js';
import type { Plan, Rule, Subject, Turn } from './rule.js';

export const ruleOf = <Type extends CommandType>(type: Type): Rule<Type> => RULES[type];

const isMember = (turn: Turn): Objection => sentBy(turn, ...membersOf(turn.state.layout));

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
  if (!rule.from.includes(roleOf(turn.post)))
    return refuse('wrong-role', { roles: [...rule.from] });
  return (
    isMember(turn) ?? (rule.withoutDuty ? undefined : onDuty(turn)) ?? rule.judge(turn, subject)
  );
}
