/** What the visitor should do now, or whom he is waiting for. */
import { controllerOf, otherEnd, pnAt } from '../../../protocol/index.js';
import type { Action, CommandType, Post, State } from '../../../protocol/index.js';
import { t } from '../../i18n/index.js';
import { named } from '../../section/words.js';
import { advisedTrain, stageOf, stageOfRestoring, stageOfTrain, type Stage } from './stages.js';

/** Off the episode's path, but the way back to it. */
type Detour = 'danger' | 'answer' | 'cancel' | 'release' | 'other-line';

export interface Suggestion {
  /** The name of the input. */
  name: string;
  label: string;
  value: string;
}

export interface Hint {
  stage: Stage;
  words: Stage | Detour;
  /** The command to give, or else who must act first. */
  type?: CommandType;
  awaits?: Post;
  suggestions: Suggestion[];
}

const TRAIN = '12727';

const COMMANDS: Record<Stage | Detour, CommandType | undefined> = {
  duty: 'duty.take',
  block: 'line.block',
  sanction: undefined,
  tsl: 'working.propose',
  'inform-tsl': 'gate.inform',
  'wrong-line': 'working.propose',
  'inform-wrong-line': 'gate.inform',
  advise: 'gate.advise',
  ask: 'line-clear.ask',
  grant: undefined,
  'read-back': 'line-clear.confirm',
  authority: 'authority.issue',
  depart: 'train.depart',
  run: undefined,
  reopen: 'line.reopen',
  'sanction-normal': undefined,
  normal: 'working.propose',
  'inform-normal': 'gate.inform',
  danger: 'danger.clear',
  answer: 'message.accept',
  cancel: 'line-clear.cancel',
  release: 'gate.release',
  'other-line': 'line.reopen',
};

export const isOthersStep = (words: Hint['words']): boolean => COMMANDS[words] === undefined;

/** The detours that the engine itself says are due, most pressing first. */
const DUE_DETOURS = ['duty', 'answer', 'danger', 'cancel', 'release'] as const;

function wordsFor(state: State, due: Action[], stage: Stage): Hint['words'] {
  const isDue = (words: Hint['words']): boolean => due.some(({ type }) => type === COMMANDS[words]);
  const detour = DUE_DETOURS.find(isDue);
  if (detour) return detour;
  const [train] = state.trains;
  // Outside single line working a train may need no written authority.
  if (train)
    return train.step === 'confirmed' && !isDue('authority') ? 'depart' : stageOfTrain(train);
  if (state.blocks.some(({ line }) => line === 'down')) return 'other-line';
  return (state.working.tsl?.line === 'up' ? stageOfRestoring(state) : undefined) ?? stage;
}

function awaitedBy(
  state: State,
  post: Post,
  due: Action[],
  words: Hint['words'],
): Post | undefined {
  const { layout, messages } = state;
  const type = COMMANDS[words];
  if (words === 'duty' || words === 'answer') return undefined;
  const sent = messages.find(({ from }) => from === post);
  if (sent) return sent.data.to;
  if (words === 'sanction' || words === 'sanction-normal') return controllerOf(layout);
  // The far gate is the other SM's to inform.
  const isDone = type === 'gate.inform' && !due.some((action) => action.type === type);
  return type === undefined || isDone ? otherEnd(layout, post) : undefined;
}

function suggestionsFor(state: State, actions: Action[], words: Hint['words']): Suggestion[] {
  const certificate = { certifiedBy: 'SSE P.Way', reference: t('demo.type.certificate') };
  const train = advisedTrain(state) ?? TRAIN;
  const typed: Partial<Record<Hint['words'], Record<string, string>>> = {
    block: { km: '42.6', cause: t('demo.type.cause') },
    tsl: { cause: t('demo.type.cause'), source: t('demo.type.source') },
    'wrong-line': { train },
    advise: { train },
    ask: { train },
    reopen: certificate,
    'other-line': certificate,
    normal: state.lastArrival ? { lastTrain: state.lastArrival.train } : {},
    cancel: { reason: t('demo.type.spoiled') },
  };
  const offered = actions.filter(({ type, possible }) => type === COMMANDS[words] && possible);
  const isWanted = (name: string): boolean =>
    name !== 'lastTrain' || offered.some(({ due, needs }) => due && needs.includes(name));
  const fields = Object.entries(typed[words] ?? {}).filter(([name]) => isWanted(name));
  return [
    ...fields.map(([name, value]) => ({ name, label: named('field', name), value })),
    ...(offered[0]?.lastPnsOf ?? []).map(({ train, seq }) => ({
      name: `lastPns ${seq}`,
      label: t('field.lastPns', { train }),
      value: String(pnAt(state, seq) ?? ''),
    })),
  ];
}

/** Undefined when the episode is finished. */
export function hintFor(
  state: State,
  post: Post,
  actions: Action[],
  afterSeq: number,
): Hint | undefined {
  const reached = stageOf(state, afterSeq);
  if (!reached) return undefined;
  const due = actions.filter((action) => action.due);
  const words = wordsFor(state, due, reached);
  const stage = words === 'duty' && reached === 'block' ? words : reached;
  const awaits = awaitedBy(state, post, due, words);
  if (awaits) return { stage, words, awaits, suggestions: [] };
  return {
    stage,
    words,
    type: COMMANDS[words],
    suggestions: suggestionsFor(state, actions, words),
  };
}
