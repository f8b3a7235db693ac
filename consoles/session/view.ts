import type { Divergence, LinkStatus, Section } from '../../client-sdk/index.js';
import {
  asWorked,
  isRefusal,
  stretchOf,
  type Action,
  type Alert,
  type Presence,
  type State,
  type StretchView,
} from '../../protocol/index.js';

/** A section at one moment. It is replaced at each change, so a screen can skip what has not changed. */
export interface SectionView {
  id: string;
  section: Section;
  state: State;
  /** The stretch that it is, or is part of. A gateman follows none. */
  stretch: StretchView | undefined;
  /** In a stretch, `state` with the blocks of every section, and in its own register their trains. */
  worked: State;
  link: LinkStatus;
  presence: Presence;
  alerts: Alert[];
  divergence: Divergence | undefined;
}

export function viewOf(section: Section): SectionView {
  const { id, state, link, presence, alerts, divergence } = section;
  const setting = {
    state,
    beside: (other: string): State | undefined =>
      section.beside.find((each) => each.id === other)?.state,
  };
  const found = stretchOf(setting);
  const stretch = found && !isRefusal(found) ? found : undefined;
  const worked = asWorked(setting);
  return { id, section, state, stretch, worked, link, presence, alerts, divergence };
}

const offered = new WeakMap<SectionView, Action[]>();

export function actionsOf(view: SectionView): Action[] {
  const actions = offered.get(view) ?? view.section.actions();
  offered.set(view, actions);
  return actions;
}

export const isLive = ({ link }: SectionView): boolean => link.state === 'live';
