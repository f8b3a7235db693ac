/** The number is typed once. From there the engine's refusals lead, step by step, to the train's opening. */
import type { Section } from '../../client-sdk/index.js';
import { directionFrom, type Action, type MethodName, type Post } from '../../protocol/index.js';
import type { Acts } from '../actions/ActionForm.js';

const OPENERS = ['line-clear.ask', 'authority.issue', 'train.depart'];

export const opensTrain = ([{ type }]: Acts): boolean => OPENERS.includes(type);

function openerOf(section: Section, train: string): Action {
  const enquiry = section.preview({ type: 'line-clear.ask', train });
  if (enquiry.refusal?.reason !== 'no-line-clear-in-automatic') return enquiry;
  const departure = section.preview({ type: 'train.depart', train });
  return departure.refusal?.reason === 'authority-needed'
    ? section.preview({ type: 'authority.issue', train })
    : departure;
}

export function actsForNewTrain(section: Section, post: Post, train: string): Acts {
  const opener = openerOf(section, train);
  const { reason, params, missing = [] } = opener.refusal ?? {};
  if (reason === 'direction-barred') {
    return [section.preview({ type: 'working.propose', method: params?.needed as MethodName })];
  }
  if (reason !== 'gate-not-closed') return [opener];
  const direction = directionFrom(section.state.layout, post);
  const [first, ...others] = missing
    .map((gate) => section.preview({ type: 'gate.advise', gate, train, direction }))
    .filter(({ possible }) => possible);
  return first ? [first, ...others] : [opener];
}
