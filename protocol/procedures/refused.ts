/** A refusal by a rule is itself an entry, so that near misses reach the inspector. */
import { ruleOf } from '../engine/judge.js';
import type { Miss, Outcome } from '../engine/rule.js';
import type { Command } from '../schemas/commands.js';
import type { EntryData, EntryOf, Sealed } from '../schemas/entries.js';
import type { Refusal, Values } from '../schemas/receipts.js';
import type { State } from '../schemas/state.js';
import { spoil, voidMessages } from '../state/changes.js';
import { openRun } from '../state/queries.js';

/** The fields of a refused command that every member may see. None can hold a Private Number. */
const SHOWN = 'train run trains lastTrain direction gate line km method post re signal'.split(' ');

const SUBJECT = ['train', 'gate', 'method', 'signal'];

function numbersIn(command: Command): Sealed | undefined {
  const sealed: Sealed = {};
  if ('pn' in command && command.pn !== undefined) sealed.offeredPn = command.pn;
  if ('readBack' in command) sealed.readBack = command.readBack;
  if ('lastPns' in command && command.lastPns) sealed.lastPns = command.lastPns;
  return Object.keys(sealed).length > 0 ? sealed : undefined;
}

const shownOf = (source: object, names: readonly string[]): Values =>
  Object.fromEntries(
    Object.entries(source).filter(
      ([key, value]) => names.includes(key) && (value ?? null) !== null,
    ),
  );

/** An answer names only its message, so it is given that message's subject. */
function fieldsOf({ messages }: State, command: Command): Values {
  const answered = 're' in command ? messages.find(({ id }) => id === command.re) : undefined;
  return { ...(answered && shownOf(answered.data, SUBJECT)), ...shownOf(command, SHOWN) };
}

function attemptText(command: Command, { gate, train }: Values): string {
  const where = typeof gate === 'string' ? ` at ${gate}` : '';
  const which = typeof train === 'string' ? ` for train ${train}` : '';
  return `${ruleOf(command.type).act}${where}${which}`;
}

export function refusedOutcome(
  state: State,
  command: Command,
  refusal: Refusal,
  miss: Miss | null,
): Outcome<EntryData<'refused'>> {
  const { code, message, reason, params, rule, missing, waitingFor } = refusal;
  const fields = fieldsOf(state, command);
  return {
    data: {
      command: command.type,
      fields,
      code,
      message,
      reason,
      params,
      ...(rule && { rule }),
      ...(missing && { missing }),
      ...(waitingFor && { waitingFor }),
      miss,
    },
    text: `Refused, under ${rule ?? 'the rules'}: ${attemptText(command, fields)} (${code}). ${message}`,
    sealed: numbersIn(command),
  };
}

/** LR 5: only a wrong read-back changes anything. */
export function applyRefused(state: State, { seq, at, by, data }: EntryOf<'refused'>): void {
  const { miss } = data;
  if (!miss) return;
  const train = openRun(state, miss.of);
  const missed = train ?? state.messages.find(({ id }) => id === miss.of);
  if (missed) missed.misses = miss.count;
  if (!miss.last) return;
  if (train) spoil(state, [train], 'read-back');
  else voidMessages(state, (message) => message === missed);
  const others = state.failedReadBacks.filter(({ post }) => post !== by.post);
  state.failedReadBacks = [...others, { seq, at, post: by.post }];
}
