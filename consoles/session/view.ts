import type { Divergence, LinkStatus, Section } from '../../client-sdk/index.js';
import type { Action, Alert, Presence, State } from '../../protocol/index.js';

/** A section at one moment. It is replaced at each change, so a screen can skip what has not changed. */
export interface SectionView {
  id: string;
  section: Section;
  state: State;
  link: LinkStatus;
  presence: Presence;
  alerts: Alert[];
  divergence: Divergence | undefined;
}

export function viewOf(section: Section): SectionView {
  const { id, state, link, presence, alerts, divergence } = section;
  return { id, section, state, link, presence, alerts, divergence };
}

const worked = new WeakMap<SectionView, Action[]>();

export function actionsOf(view: SectionView): Action[] {
  const actions = worked.get(view) ?? view.section.actions();
  worked.set(view, actions);
  return actions;
}

export const isLive = ({ link }: SectionView): boolean => link.state === 'live';
