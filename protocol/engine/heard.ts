/** LR 14: how a console's own log takes down what another post says on the telephone. */
import type { CommandType } from '../schemas/commands.js';
import type { DraftEntry } from '../schemas/entries.js';
import type { Post } from '../schemas/primitives.js';
import type { OfflineMark } from '../schemas/procedures/alone.js';
import type { State } from '../schemas/state.js';
import { isHeard } from '../state/queries.js';
import type { Plan, Rule, Subject, Turn } from './rule.js';

/** Nobody draws a number for another, so a speaker's own must be typed. */
export function needsOf<Type extends CommandType>(
  turn: Turn,
  rule: Rule<Type>,
  subject: Subject<Type>,
): readonly string[] {
  const needs = rule.needs?.(turn, subject) ?? [];
  return rule.givesPn && isHeard(turn.state, turn.post) ? [...needs, 'pn'] : needs;
}

export const optionalOf = <Type extends CommandType>(
  turn: Turn,
  rule: Rule<Type>,
  subject: Subject<Type>,
): string[] => [...(rule.optional?.(turn, subject) ?? []), ...(rule.givesPn ? ['pn'] : [])];

/** Only the speaker can vouch for what he sees. What he quotes is still tested. */
export const asHeard = <Type extends CommandType>(plan: Plan<Type>): Plan<Type> => ({
  ...plan,
  checks: undefined,
});

/** The slip of one number that both ends take for their own. */
export function isOwnNumber(
  { alone, lastPnSeqs, sealed }: State,
  speaker: Post,
  pn: number,
): boolean {
  const last = sealed.find(({ seq }) => seq === lastPnSeqs[alone?.post ?? '']);
  return last?.pn === pn && last.parties.includes(speaker);
}

export function marked(
  { alone }: State,
  entry: DraftEntry,
  { steadyMs, basis }: Pick<OfflineMark, 'steadyMs' | 'basis'>,
  takenBy: string | undefined,
): DraftEntry {
  const post = alone?.post ?? entry.by.post;
  const offline = {
    log: alone?.log ?? entry.id,
    post,
    steadyMs,
    ...(takenBy !== undefined && { takenBy }),
    ...(basis && { basis }),
  };
  const { parties } = entry;
  const lacksKeeper = parties && !parties.includes(post);
  return { ...entry, offline, red: true, ...(lacksKeeper && { parties: [...parties, post] }) };
}
