/**
 * SR 6.02.1(3) and LR 11: no two trains are sent towards each other into a stretch.
 *
 * The two ends agree a direction in the stretch's register, and each section then turns in its own:
 * first the one by which trains have been entering, then each of the others once the one in its rear
 * has turned and no train stands between them. So sections that differ always send trains apart.
 * The ends can agree nothing more until every section has followed.
 *
 * Each decision writes one register and only reads the others. What it reads cannot be undone until
 * its own register has moved on, which the append tests, so no transaction is needed.
 */
import type { Check } from '../../constants.js';
import { notBlocked, type Objection } from '../../engine/guards.js';
import type { About, Influence } from '../../engine/influence.js';
import type { Turn } from '../../engine/rule.js';
import { despatcherOf, isStretch, mastersOf, placeOf } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import { canonicalJson } from '../../register/canonical.js';
import { RULE } from '../../rulebooks/citations.js';
import type { State } from '../../schemas/state.js';
import { flowOf, isDueInStretch, isForStretch, isWorkedAlike, rearOf } from './view.js';
import { standingBefore, stretchOf, unsettledIn, type StretchView } from './view.js';

function areSettled({ whole }: StretchView, unsettled: State[]): Objection {
  const sections = unsettled.map(({ layout }) => layout.id);
  if (sections.length === 0) return;
  return refuse('stretch-unsettled', { stretch: whole.layout.id, sections });
}

function noneStanding(view: StretchView, section: State): Objection {
  const trains = standingBefore(view, section);
  const flow = flowOf(section);
  if (!flow || trains.length === 0) return;
  return refuse('train-standing', { trains, station: placeOf(despatcherOf(section.layout, flow)) });
}

function endsMayChange(view: StretchView, { method, line }: About): Objection {
  const unsettled = areSettled(view, unsettledIn(view));
  // A line that no section works as single starts in its usual direction, whatever the other is doing.
  if (method === 'tsl') {
    return view.sections.some(({ working }) => working.tsl?.line === line) ? unsettled : undefined;
  }
  return unsettled ?? view.sections.map((section) => noneStanding(view, section)).find(Boolean);
}

function sectionMayChange(
  turn: Turn,
  view: StretchView,
  { method, line }: About,
): Objection | Check[] {
  const { state, post } = turn;
  const { layout } = view.whole;
  if (!isDueInStretch(turn, method, line)) {
    const { tsl } = state.working;
    const isInForce = method === 'tsl' ? tsl?.line === line : tsl?.phase === method;
    if (isInForce) return;
    return refuse('stretch-not-agreed', { stretch: layout.id, masters: mastersOf(layout) });
  }
  const [rear, flow] = [rearOf(view, state), flowOf(state)];
  if (method === 'tsl' || !rear || !flow) return;
  return (
    areSettled(view, isWorkedAlike(rear, view.whole) ? [] : [rear]) ??
    noneStanding(view, state) ??
    (post === despatcherOf(state.layout, flow) ? ['no-train-standing'] : undefined)
  );
}

/** A failure belongs to one section, and is no business of the stretch. */
function isAboutTsl({ layout }: State, { method }: About): Objection {
  const isFailure = method === 'paper' || method === 'signal-failure' || method === 'failure-ended';
  if (!isFailure || !isStretch(layout)) return;
  return refuse('section-only', { sections: layout.stretch?.sections ?? [] });
}

export const stretchInfluence: Influence = {
  holdsBack(setting, terms, _, open) {
    const view = stretchOf(setting);
    if (!view || isRefusal(view)) return view;
    const { whole, sections } = view;
    // A register that has lost entries cannot be relied on by the others.
    const stopped = whole.danger ? whole : sections.find(({ danger }) => danger?.trainsInDoubt);
    if (stopped) return refuse('stretch-stopped', { section: stopped.layout.id });
    const isEntering = setting.state === sections.at(terms.direction === 'up' ? 0 : -1);
    if (open || !isEntering) return;
    const ahead = whole.working.tsl ? sections : [];
    return (
      areSettled(view, unsettledIn(view)) ??
      ahead.map((section) => notBlocked(section, terms.line, RULE.stretches)).find(Boolean)
    );
  },
  on: {
    'working.sanction'({ state }, about) {
      const { layout } = state;
      if (isStretch(layout)) return isAboutTsl(state, about);
      if (!layout.stretch || !isForStretch(state, about.method)) return;
      return refuse('sanction-the-stretch', { stretch: layout.stretch.id });
    },
    'working.propose'(turn, about) {
      const { state } = turn;
      if (!isForStretch(state, about.method)) return isAboutTsl(state, about);
      const view = stretchOf(turn);
      if (!view || isRefusal(view)) return view;
      return isStretch(state.layout)
        ? endsMayChange(view, about)
        : sectionMayChange(turn, view, about);
    },
  },
  observe(state, entry, before) {
    if (!state.layout.stretch) return;
    const { through } = state;
    if (!isWorkedAlike(state, before)) {
      state.through = { now: [], before: through.now, stabled: [] };
    } else if (entry.type === 'train.arrive' && entry.data.complete) {
      const { train, line, direction } = entry.data;
      const isOnSingleLine =
        direction === flowOf(state) &&
        (line ?? state.working.tsl?.line) === state.working.tsl?.line;
      if (isOnSingleLine) state.through = { ...through, now: [...through.now, train] };
    }
  },
  strands({ layout: before, working }, layout) {
    const isSame = canonicalJson(before.stretch ?? null) === canonicalJson(layout?.stretch ?? null);
    return layout && working.tsl && !isSame ? ['single line working in a stretch'] : [];
  },
};
