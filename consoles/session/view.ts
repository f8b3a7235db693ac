import type { Divergence, LinkStatus, OwnLog, Section } from '../../client-sdk/index.js';
import type { Action, Alert, Post, Presence } from '../../protocol/index.js';
import { sceneOf, type Scene } from '../section/scene.js';

/** A section at one moment. It is replaced at each change, so a screen can skip what has not changed. */
export interface SectionView extends Scene {
  id: string;
  section: Section;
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
  const scene = sceneOf(state, (other) => section.beside.find((each) => each.id === other)?.state);
  return { id, section, ...scene, link, presence, alerts, divergence };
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
