/** What an SM on a single line does next, from what his own screen shows. */
import { type CommandBody, type Section, type State } from '../../../client-sdk/index.js';
import { type Intent } from '../../../protocol/index.js';

type Train = State['trains'][number];

export interface Desk {
  section: Section;
  post: string;
  /** The direction of the trains that he despatches. */
  direction: Train['direction'];
  /** The number of his next train. */
  nextTrain: string;
  /** A train that he saw leave, before the register lost entries. */
  unrecorded?: string;
}

const numbers = ({ trains }: State): string[] => trains.map(({ train }) => train);

/** With the checks that it calls for, if the rules allow it now. */
function ifPossible({ section }: Desk, body: CommandBody): CommandBody | undefined {
  const { possible, checks } = section.preview(body as Intent<CommandBody['type']>);
  return possible ? { ...body, checks } : undefined;
}

function answer(desk: Desk): CommandBody | undefined {
  const { state } = desk.section;
  const message = state.messages.find(({ data }) => data.to === desk.post);
  if (!message) return;
  const re = message.id;
  const readBack = desk.section.pnAt(message.seq) ?? 0;
  return (
    ifPossible(desk, { type: 'message.accept', re, readBack, trains: numbers(state) }) ?? {
      type: 'message.decline',
      re,
      reason: 'The trains have changed since',
    }
  );
}

function stepOf(
  desk: Desk,
  { train, step, direction, spoiled, grantSeq }: Train,
): CommandBody | undefined {
  if (direction !== desk.direction) {
    if (step === 'departed') return { type: 'train.arrive', train };
    return step === 'asked' ? { type: 'line-clear.grant', train } : undefined;
  }
  if (spoiled) return { type: 'line-clear.cancel', train, reason: 'The section was stopped' };
  if (step === 'granted') {
    return { type: 'line-clear.confirm', train, readBack: desk.section.pnAt(grantSeq) ?? 0 };
  }
  if (step === 'confirmed') return { type: 'authority.issue', train };
  return step === 'authorised' ? { type: 'train.depart', train } : undefined;
}

function work(desk: Desk): CommandBody | undefined {
  for (const train of desk.section.state.trains) {
    const step = stepOf(desk, train);
    const move = step && ifPossible(desk, step);
    if (move) return move;
  }
  return undefined;
}

/** LR 9. One end proposes, and the other states the trains as he accepts. */
function clearDanger(desk: Desk): CommandBody | undefined {
  if (desk.direction !== 'up') return;
  return ifPossible(desk, { type: 'danger.clear', trains: numbers(desk.section.state) });
}

/** An impatient SM with nothing else to do asks Line Clear, though his screen shows the line held. */
export function nextMove(desk: Desk, isImpatient: boolean): CommandBody | undefined {
  const { state } = desk.section;
  const { post, unrecorded, nextTrain } = desk;
  if (!state.duty.some((duty) => duty.post === post)) {
    return { type: 'duty.take', trains: numbers(state) };
  }
  if (unrecorded) {
    return {
      type: 'train.depart',
      train: unrecorded,
      irregular: 'The register lost its departure',
    };
  }
  const move = answer(desk) ?? work(desk);
  if (move) return move;
  if (state.danger) return clearDanger(desk);
  // Both ends ask for a free line at once, and the register lets one of them have it.
  const mayAsk = state.trains.length === 0 || isImpatient;
  return mayAsk ? { type: 'line-clear.ask', train: nextTrain } : undefined;
}

/** A train of his that had left by what he saw, and has not by what the register now says. */
export function unrecordedTrain({ section, direction }: Desk): string | undefined {
  const departed = (state?: State): string[] =>
    (state?.trains ?? [])
      .filter((train) => train.direction === direction && train.step === 'departed')
      .map(({ train }) => train);
  const recorded = departed(section.state);
  return departed(section.divergence?.state).find((train) => !recorded.includes(train));
}
