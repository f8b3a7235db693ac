/** LR 11: a stretch and its sections, as one of their registers sees the others. */
import type { Setting } from '../../engine/rule.js';
import { arrivalAfter } from '../../methods/last-train.js';
import { isStretch, opposite, usualDirection } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import type { Passage } from '../../schemas/parts.js';
import type { Direction, Line, MethodName } from '../../schemas/primitives.js';
import type { Refusal } from '../../schemas/receipts.js';
import type { State } from '../../schemas/state.js';
import { lineOf } from '../../state/queries.js';

export type Registers = Pick<Setting, 'state' | 'beside'>;

export interface StretchView {
  /** The stretch's own register, and then its sections in the up direction. */
  whole: State;
  sections: State[];
}

/** Undefined for a section that is part of no stretch. */
export function stretchOf({ state, beside }: Registers): StretchView | Refusal | undefined {
  const { stretch, id: own } = state.layout;
  if (!stretch) return;
  const stateOf = (id: string): State | undefined => (id === own ? state : beside?.(id));
  const whole = stateOf(stretch.id);
  const sections = stretch.sections.map(stateOf).filter((each) => each !== undefined);
  return whole && sections.length === stretch.sections.length
    ? { whole, sections }
    : refuse('stretch-unseen', { stretch: stretch.id });
}

/** The way that trains now run over the single line. */
export function flowOf({ working: { tsl } }: State): Direction | undefined {
  if (!tsl) return;
  const usual = usualDirection(tsl.line);
  return tsl.phase === 'right-line' ? usual : opposite(usual);
}

export const isWorkedAlike = ({ working: one }: State, { working: other }: State): boolean =>
  one.tsl?.line === other.tsl?.line && one.tsl?.phase === other.tsl?.phase;

export const unsettledIn = ({ whole, sections }: StretchView): State[] =>
  sections.filter((section) => !isWorkedAlike(section, whole));

/** The change that would next bring a section into line with its stretch. */
export function changeDue(
  { whole }: StretchView,
  section: State,
): { method: MethodName; line: Line | null } | undefined {
  const { tsl } = whole.working;
  if (isWorkedAlike(section, whole)) return;
  if (!tsl) return { method: 'normal', line: null };
  return section.working.tsl?.line === tsl.line
    ? { method: tsl.phase, line: null }
    : { method: 'tsl', line: tsl.line };
}

/** The section out of which trains now come into this one. */
export function rearOf(view: StretchView, section: State): State | undefined {
  const flow = flowOf(section);
  return flow && sectionsAhead(view, section, opposite(flow))[0];
}

/** The sections beyond this one, nearest first. */
export function sectionsAhead(
  { sections }: StretchView,
  section: State,
  direction: Direction,
): State[] {
  const inOrder = direction === 'up' ? sections : [...sections].reverse();
  return inOrder.slice(inOrder.findIndex(({ layout }) => layout.id === section.layout.id) + 1);
}

const latest = (passages: (Passage | null)[]): Passage | null => {
  const timeOf = ({ arrivedAt, departedAt }: Passage): string => arrivedAt ?? departedAt ?? '';
  const known = passages.filter((passage) => passage !== null);
  return known.sort((one, other) => timeOf(one).localeCompare(timeOf(other))).at(-1) ?? null;
};

/** The stretch's own register has no trains, so it takes them, and the last to arrive, from its sections. */
function withTrains(whole: State, sections: State[]): State {
  const newest = (passages: (Passage | null)[]): State['lastArrival'] => {
    const passage = latest(passages);
    return passage && { ...passage, seq: whole.seq + 1 };
  };
  const inPhase = (section: State, line: Line): Passage | null =>
    arrivalAfter(lineOf(section, line).lastArrival, section.working.tsl?.phaseSeq ?? section.seq);
  const inTsl = ({ lastArrival, working, seq }: State): Passage | null =>
    arrivalAfter(lastArrival, working.tsl ? working.leftNormalSeq : seq);
  return {
    ...whole,
    trains: sections.flatMap(({ trains }) => trains),
    lastMovement: latest(sections.map(({ lastMovement }) => lastMovement)),
    lastArrival: newest(sections.map(inTsl)),
    lines: whole.lines.map((each) => ({
      ...each,
      lastArrival: newest(sections.map((section) => inPhase(section, each.line))),
    })),
  };
}

/**
 * The state against which a change of working is judged, and from which forms name obstructions.
 * SR 6.02.1(4): a block anywhere in a stretch counts in each of its sections. What the two ends have
 * agreed, under the controller's one sanction, is the sanction of each section.
 */
export function asWorked(setting: Registers): State {
  const { state } = setting;
  const view = stretchOf(setting);
  if (!view || isRefusal(view)) return state;
  const blocks = view.sections.flatMap((section) => section.blocks);
  if (isStretch(state.layout)) return { ...withTrains(state, view.sections), blocks };
  const due = changeDue(view, state);
  const sanctions = [...state.working.sanctions, ...(due ? [due] : [])];
  return { ...state, blocks, working: { ...state.working, sanctions } };
}

/** Whether it is for the two ends of a section's stretch to decide on this change. */
export const isForStretch = ({ layout, working }: State, method: MethodName | undefined): boolean =>
  layout.stretch !== undefined &&
  (method === 'tsl' ||
    method === 'wrong-line' ||
    method === 'right-line' ||
    (method === 'normal' && working.tsl !== null));

/** Whether a section has yet to make this change, which its stretch has agreed. */
export function isDueInStretch(
  setting: Setting,
  method: MethodName | undefined,
  line?: Line | null,
): boolean {
  const view = stretchOf(setting);
  const due = view && !isRefusal(view) ? changeDue(view, setting.state) : undefined;
  return due !== undefined && due.method === method && (due.line === null || due.line === line);
}

/** SR 6.02.1(7)(e): the restriction that the two ends have agreed, which binds each section. */
export function speedInStretch({ state: { layout }, beside }: Setting): number | null {
  if (!layout.stretch || isStretch(layout)) return null;
  return beside?.(layout.stretch.id)?.working.tsl?.speedKmph ?? null;
}
