/** The number is typed once. From there the engine's refusals lead, step by step, to the train's opening. */
import type { Section } from '../../client-sdk/index.js';
import type { Action, MethodName, Post } from '../../protocol/index.js';
import type { Acts } from '../actions/ActionForm.js';
import { adviceFor } from '../actions/advice.js';
import { subjectOf } from '../actions/names.js';
import type { Course } from '../actions/TrainForm.js';
import { actionsOf, type SectionView } from '../session/view.js';

const OPENERS = ['line-clear.ask', 'ibs.follow', 'authority.issue', 'train.depart'];

export const opensTrain = ([{ type }]: Acts): boolean => OPENERS.includes(type);

/** SR 3.75: behind a train that has cleared the intermediate block signal, it may go as far as that. */
function following(section: Section, train: string): Action | undefined {
  if (!section.state.trains.some(({ ibs }) => ibs === 'cleared')) return undefined;
  const follow = section.preview({ type: 'ibs.follow', train });
  const code = follow.refusal?.code;
  return !code || code.startsWith('GATE_') || code === 'MESSAGE_PENDING' ? follow : undefined;
}

function openerOf(section: Section, train: string): Action {
  const enquiry = section.preview({ type: 'line-clear.ask', train });
  if (enquiry.refusal?.code === 'LINE_OCCUPIED') return following(section, train) ?? enquiry;
  if (enquiry.refusal?.reason !== 'no-line-clear-in-automatic') return enquiry;
  const departure = section.preview({ type: 'train.depart', train });
  return departure.refusal?.reason === 'authority-needed'
    ? section.preview({ type: 'authority.issue', train })
    : departure;
}

/** `whole` is the section's stretch, if this SM is at an end of it. */
export function courseOfNewTrain(
  view: SectionView,
  whole: SectionView | undefined,
  post: Post,
  train: string,
): Course {
  const opener = openerOf(view.section, train);
  const { reason, params } = opener.refusal ?? {};
  if (reason !== 'direction-barred') {
    return { view, acts: adviceFor(view.section, post, opener) ?? [opener] };
  }
  const intent = { type: 'working.propose', method: params?.needed as MethodName } as const;
  const turning = view.section.preview(intent);
  return whole && turning.refusal?.reason === 'stretch-not-agreed'
    ? { view: whole, acts: [whole.section.preview(intent)] }
    : { view, acts: [turning] };
}

/** The numbers that need no typing: a gate is held for them, or they have come off the section in rear. */
export function knownTrains(view: SectionView): string[] {
  const numbers = actionsOf(view).flatMap((action) => {
    const { type, train } = subjectOf(action);
    return train && (type === 'line-clear.ask' || type === 'train.stable') ? train : [];
  });
  return [...new Set(numbers)];
}
