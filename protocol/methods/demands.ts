/** Amendments to a train's terms that several methods and procedures make. */
import type { Check } from '../constants.js';
import type { Rulebook } from '../rulebooks/index.js';
import type { Caution } from '../schemas/parts.js';
import { sentences } from '../wording.js';
import type { Terms } from './method.js';

export function demand(checks: Check[], ...more: readonly Check[]): void {
  for (const check of more) if (!checks.includes(check)) checks.push(check);
}

export const caution = (kind: string, speedKmph: number | null, text: string): Caution => ({
  kind,
  speedKmph,
  gate: null,
  text,
});

/** SR 6.02.1(14) and (15). A train that is first for two reasons has one caution, the slower. */
export function cautionFirstTrain(terms: Terms, limitKmph: number): void {
  const earlier = terms.cautions.find(({ kind }) => kind === 'first-train');
  const speedKmph = Math.min(limitKmph, earlier?.speedKmph ?? limitKmph);
  const text = sentences(
    `Yours is the first train: run at no more than ${speedKmph} km/h, or any lower limit.`,
    terms.wrongLine &&
      `Stop to tell each gateman and gang that all trains now use the ${terms.line} line.`,
  );
  const others = terms.cautions.filter((each) => each !== earlier);
  terms.cautions = [caution('first-train', speedKmph, text), ...others];
}

/** SR 14.25.1: one train at a time, on a Line Clear that is booked and written on its authority. */
export function demandTicket(terms: Terms, { forms }: Rulebook, rule: string): void {
  if (terms.lineClearTicket) return;
  terms.lineClear = 'message';
  terms.lineClearTicket = true;
  terms.mayFollow = false;
  const ticket = forms.ticket[terms.direction];
  if (!terms.form) {
    terms.form = ticket;
    terms.rules.lineClear = terms.rules.authority = rule;
  } else if (terms.form !== forms.tsl.absolute) {
    // Only T/D 602 has a place for the ticket of a right-line train.
    terms.papers.push(ticket);
  }
}
