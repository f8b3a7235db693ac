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
import type { Terms } from '../../methods/method.js';
import { despatcherOf, isStretch, mastersOf, placeOf } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import { canonicalJson } from '../../register/canonical.js';
import { RULE } from '../../rulebooks/citations.js';
import type { State } from '../../schemas/state.js';
import { awaitsRestoration, numbersOf, openTrain } from '../../state/queries.js';
import { meetsNone, staysOnItsLine } from './meeting.js';
import { facing, mayBeOn, noteCalls } from './standing.js';
import { flowOf, isDueInStretch, isForStretch, isWorkedAlike, rearOf } from './view.js';
import { stretchOf, unsettledIn, type StretchView } from './view.js';

function areSettled({ whole }: StretchView, unsettled: State[]): Objection {
  const sections = unsettled.map(({ layout }) => layout.id);
  if (sections.length === 0) return;
  return refuse('stretch-unsettled', { stretch: whole.layout.id, sections });
}

function noneStanding(view: StretchView, section: State): Objection {
  const [line, flow] = [section.working.tsl?.line, flowOf(section)];
  if (!line || !flow) return;
  // One that is open in the section already stops the change, as any train does.
  const trains = numbersOf(
    facing(view, section, flow).filter(
      (each) => mayBeOn(each, line) && openTrain(section, each.train)?.line !== line,
    ),
  );
  if (trains.length === 0) return;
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

const isSingle = ({ whole, sections }: StretchView): boolean =>
  [whole, ...sections].some(({ working }) => working.tsl);

/** On one line, a danger anywhere is a danger to all. So is a register that has lost entries. */
function notStopped(view: StretchView): Objection {
  const { whole, sections } = view;
  const stopped = whole.danger
    ? whole
    : sections.find(({ danger }) => danger && (isSingle(view) || danger.trainsInDoubt));
  return stopped && refuse('stretch-stopped', { section: stopped.layout.id });
}

/** Whatever could meet a train head-on must know them all. A log has only its last sight of the others. */
function allKnown(view: StretchView, { alone }: State, { mission }: Terms): Objection {
  const unknown = !alone && (isSingle(view) || mission) && view.sections.find(awaitsRestoration);
  return unknown ? refuse('stretch-not-restored', { section: unknown.layout.id }) : undefined;
}

/** SR 6.02.1(4). A train that is already inside may go on as far as the block allows. */
function mayEnter(view: StretchView, state: State, terms: Terms, isOpen: boolean): Objection {
  const { sections } = view;
  if (terms.mission || state !== sections.at(terms.direction === 'up' ? 0 : -1)) return;
  return (
    (isOpen ? undefined : areSettled(view, unsettledIn(view))) ??
    sections.map((section) => notBlocked(section, terms.line, RULE.stretches)).find(Boolean)
  );
}

export const stretchInfluence: Influence = {
  holdsBack(setting, terms, train, open) {
    const { state } = setting;
    const view = stretchOf(setting);
    if (!view || isRefusal(view)) return view;
    return (
      notStopped(view) ??
      allKnown(view, state, terms) ??
      mayEnter(view, state, terms, open !== undefined) ??
      staysOnItsLine(view, state, terms, train) ??
      meetsNone(view, state, terms)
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
      if (state.alone) return refuse('stretch-needs-server', {});
      const view = stretchOf(turn);
      if (!view || isRefusal(view)) return view;
      return isStretch(state.layout)
        ? endsMayChange(view, about)
        : sectionMayChange(turn, view, about);
    },
  },
  observe(state, entry, before) {
    if (state.layout.stretch) noteCalls(state, entry, before);
  },
  strands({ layout: before, working }, layout) {
    const isSame = canonicalJson(before.stretch ?? null) === canonicalJson(layout?.stretch ?? null);
    return layout && working.tsl && !isSame ? ['single line working in a stretch'] : [];
  },
};
