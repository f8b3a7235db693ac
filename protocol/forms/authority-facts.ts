/** What the entry of an authority, or of T/I 602, keeps besides, so that no later rulebook or repair alters it. */
import type { Rulebook } from '../rulebooks/index.js';
import type { DraftEntry } from '../schemas/entries.js';
import type { FormFacts } from '../schemas/form-facts.js';
import type { Authority } from '../schemas/parts.js';
import type { State } from '../schemas/state.js';
import { issuedIn } from './issued.js';
import { atMouth } from './particulars.js';

type Speed = Exclude<keyof Rulebook['speedsKmph'], 'automaticWrongLine'>;

const isInterrupted = ({ cautions }: Authority): boolean =>
  cautions.some(({ kind }) => kind === 'interruption');

function lastHere({ offline }: State, { direction }: Authority): FormFacts['lastHere'] {
  const last = offline.unsettled?.movements
    .filter((each) => !each.struck && (each.direction === direction) !== (each.event === 'arrived'))
    .sort((one, other) => Date.parse(one.at) - Date.parse(other.at))
    .at(-1);
  return last && { train: last.train, hasLeft: last.event === 'left', at: last.at };
}

function speedsPrinted(authority: Authority, { forms }: Rulebook): Speed[] {
  const has = (form: string): boolean =>
    authority.form === form || (authority.papers?.some((paper) => paper.form === form) ?? false);
  const speeds: Speed[] = [];
  const passesSignals = [forms.signalFailure, forms.passSignal, forms.advanceAuthority].some(has);
  const { lineClearTicket, mission } = authority;
  if (passesSignals || lineClearTicket || mission || isInterrupted(authority))
    speeds.push('facingPoints');
  if (has(forms.signalFailure)) speeds.push('signalFailureFirstTrain', 'signalFailurePoorView');
  // These two also stand in the part of the form that is struck out.
  if (Object.values(forms.tsl).some(has)) speeds.push('firstTrain');
  if (has(forms.admission)) speeds.push('admission');
  if (has(forms.passSignal)) speeds.push('lastStopSignal');
  if (mission) speeds.push('relief', 'reliefPoorView');
  return speeds;
}

export function authorityFactsOf(
  state: State,
  rulebook: Rulebook,
  entry: DraftEntry,
): Partial<FormFacts> {
  const { layout, working, equipment } = state;
  const { data, by } = entry;
  if (issuedIn(entry)?.form === rulebook.forms.restoration) return { system: layout.system };
  if (!('authority' in data)) return {};
  const { authority } = data;
  const facts: Partial<FormFacts> = {};
  const speeds = speedsPrinted(authority, rulebook);
  if (speeds.length > 0) {
    facts.speedsKmph = Object.fromEntries(speeds.map((name) => [name, rulebook.speedsKmph[name]]));
  }
  const last = isInterrupted(authority) && lastHere(state, authority);
  if (last) facts.lastHere = last;
  const isFailed = working.failure?.lines.includes(authority.line) ?? false;
  if (layout.system === 'automatic') {
    facts.automaticSignals = isFailed ? 'failed' : 'sound';
    const [lastStop] = working.tsl ? atMouth(layout.lastStopSignals, by.post, authority) : [];
    if (lastStop) facts.lastStopSignal = lastStop.number;
  }
  if (authority.lineClearTicket) {
    // A failure of the other line is no reason for this train's ticket.
    if (!isFailed) facts.failureCause = null;
    if (equipment.axleCounters.includes(authority.line)) facts.axleCounterFailed = true;
  }
  return facts;
}
