import type { Divergence, LinkStatus, OwnLog, Section } from '../../client-sdk/index.js';
import {
  asWorked,
  isRefusal,
  stretchOf,
  type Action,
  type Alert,
  type Post,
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
  /** The SM's own log, if the section is worked from one. All the rest is then the log's. */
  log?: OwnLog;
  /** In a log: the post whose words its actions take down. */
  speaker?: Post;
  /** Another tab works it from a log, so this one offers nothing. */
  isElsewhere?: boolean;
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
  if (view.isElsewhere) return [];
  const actions = offered.get(view) ?? view.section.actions();
  offered.set(view, actions);
  return actions;
}

const heard = new WeakMap<SectionView, Map<Post, SectionView>>();

/** The same log, for taking down what another post says. */
export function heardFrom(view: SectionView, speaker: Post): SectionView {
  if (!view.log) return view;
  const views = heard.get(view) ?? new Map<Post, SectionView>();
  const found = views.get(speaker) ?? { ...view, section: view.log.from(speaker), speaker };
  heard.set(view, views.set(speaker, found));
  return found;
}

/** Names its drafts: what is typed for one book or speaker must not turn up under another. */
export const bookOf = ({ id, log, speaker }: SectionView): string =>
  [id, log?.kept.id, speaker].filter(Boolean).join(' ');

export const isLive = ({ link }: SectionView): boolean => link.state === 'live';
