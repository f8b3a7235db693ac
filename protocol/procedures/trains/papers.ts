/** Making out an authority, and the forms that go with it. */
import type { Moment, Turn } from '../../engine/rule.js';
import { despatcherOf, placeOf, receiverOf } from '../../network/layout.js';
import type { Sealed } from '../../schemas/entries.js';
import type { Authority, Run } from '../../schemas/parts.js';
import type { Post } from '../../schemas/primitives.js';
import type { State, Train } from '../../schemas/state.js';
import { useSerial } from '../../state/changes.js';
import { nextSerial, obstructionsOf, pnAt, sure } from '../../state/queries.js';
import { listed, pnText, runText, sentences, signalText } from '../../wording.js';
import { asWorked } from '../stretch/view.js';

export interface Stated extends Partial<
  Pick<Authority, 'speedKmph' | 'lineClearTicket' | 'cautions' | 'signals'>
> {
  mission?: Train['mission'];
  /** The authority itself, then those that go with it. */
  forms: readonly string[];
}

export function lowest(speeds: (number | null | undefined)[]): number | null {
  const limits = speeds.filter((speed) => typeof speed === 'number');
  return limits.length > 0 ? Math.min(...limits) : null;
}

export function authorityFor(
  turn: Turn,
  { train, direction, line, wrongLine }: Omit<Run, 'run'>,
  { forms, speedKmph = null, lineClearTicket = false, cautions = [], signals, mission }: Stated,
  { at, name }: Moment,
): Authority {
  const { state, post } = turn;
  const [main, ...papers] = forms.map((form) => ({ form, serial: nextSerial(state, post, form) }));
  const { form, serial } = sure(main, 'form');
  const authority: Authority = {
    form,
    speedKmph,
    lineClearTicket,
    cautions,
    serial,
    train,
    direction,
    line,
    wrongLine,
    from: placeOf(despatcherOf(state.layout, direction)),
    to: placeOf(receiverOf(state.layout, direction)),
    obstructions: obstructionsOf(asWorked(turn)),
    issuedAt: at,
    issuedBy: name,
  };
  if (papers.length > 0) authority.papers = papers;
  if (signals?.length) authority.signals = signals;
  if (mission) {
    const { purpose, km, meets, elsewhere, clearsTo, relieves, vehicle, reason } = mission;
    authority.mission = { purpose, km, meets, elsewhere, clearsTo, relieves, vehicle, reason };
  }
  return authority;
}

export function authorityText(authority: Authority): string {
  const { form, serial, speedKmph, papers, signals, cautions } = authority;
  return sentences(
    `${form} No. ${serial} is issued to ${runText(authority)},`,
    speedKmph === null ? 'at sectional speed.' : `at ${speedKmph} km/h.`,
    authority.lineClearTicket && 'It carries a Line Clear ticket.',
    papers && `With it: ${listed(papers.map((paper) => `${paper.form} No. ${paper.serial}`))}.`,
    signals &&
      `It covers, at on: ${listed(signals.map(signalText))}. Over points, obey the limit on the form.`,
    ...cautions.map(({ text }) => text),
  );
}

/** The number given in entry `seq`, sealed for the form that quotes it. */
export function quoting(
  state: State,
  seq: number | null | undefined,
  as: 'lineClearPn' | 'permitPn' = 'lineClearPn',
): Sealed | undefined {
  const pn = pnAt(state, seq);
  return pn === undefined ? undefined : { [as]: pn, text: pnText(pn) };
}

export function usePapers(state: State, post: Post, authority: Authority): void {
  for (const { form, serial } of [authority, ...(authority.papers ?? [])]) {
    useSerial(state, post, form, serial);
  }
}
