import { isStretch, membersOf, roleOf } from '../network/layout.js';
import { RULES } from '../procedures/index.js';
import { refuse } from '../refusals/index.js';
import type { CommandType } from '../schemas/commands.js';
import type { Refusal } from '../schemas/receipts.js';
import { dutyAt, isHeard } from '../state/queries.js';
import { sentBy, type Objection } from './guards.js';
import { barred, influenced } from './influence.js';
import type { Plan, Rule, Subject, Turn } from './rule.js';

export const ruleOf = <Type extends CommandType>(type: Type): Rule<Type> => RULES[type];

const isMember = (turn: Turn): Objection => sentBy(turn, ...membersOf(turn.state.layout));

function onDuty({ state, post, staff }: Turn): Objection {
  const role = roleOf(post);
  if ((role !== 'sm' && role !== 'gate') || isHeard(state, post)) return;
  const holder = dutyAt(state, post)?.staff;
  const holds = holder !== undefined && holder === (staff ?? holder);
  return holds ? undefined : refuse('not-on-duty', { post });
}

/** All that the register of a stretch takes. */
const IN_STRETCH = /^(duty|message|working|danger|form|entry)\./;

/** Why this register, or this log, has no use for a command. */
export function unfit<Type extends CommandType>(turn: Turn, rule: Rule<Type>): Objection {
  const { layout } = turn.state;
  if (rule.only === 'log' && !turn.clock) return refuse('only-alone', {});
  if (rule.only === 'register' && turn.clock) return refuse('only-on-server', {});
  if (!isStretch(layout) || IN_STRETCH.test(rule.type)) return rule.unfit?.(layout);
  return refuse('section-only', { sections: layout.stretch?.sections ?? [] });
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
    isMember(turn) ??
    unfit(turn, rule) ??
    (rule.withoutDuty ? undefined : onDuty(turn)) ??
    barred(turn, rule.type, subject) ??
    influenced(turn, rule.type, subject, rule.judge(turn, subject))
  );
}
