/** Lawful steps on the network that has signals. */
import { equippedNetwork, given, type Section } from '../support/section.js';
import { ends, enquiry, holdEveryGate, REASON, sanction, type Fields } from './scenarios.js';

export const NOTICE = { noticeBy: 'JE (Signal)', ...REASON };
export const FAILURE = { method: 'signal-failure', cause: 'Lightning' };

export const equipped = (id: string, rulebook = 'scr-2024'): Section =>
  given(id, { ...equippedNetwork(), rulebook });

export function failSignal(section: Section, signal: string, fault?: string): Section {
  const { station } = section.state.layout.signals.find(({ id }) => id === signal);
  section.ok(`sm:${station}`, 'signal.defective', { signal, fault, ...REASON });
  return section;
}

export function failSignals(section: Section): Section {
  sanction(section, 'signal-failure');
  section.agree(ends(section)[0], 'working.propose', FAILURE);
  return section;
}

const endsFor = (section: Section, train: string) =>
  ends(section, Number(train) % 2 === 1 ? 'up' : 'down');

/** Holds the gates and asks Line Clear. */
export function ask(section: Section, train: string, more: Fields = enquiry(section, train)) {
  holdEveryGate(section, train);
  return section.send(endsFor(section, train)[0], 'line-clear.ask', { train, ...more });
}

export const kindsOf = ({ cautions }) => cautions.map(({ kind }) => kind);
export const formsOf = ({ form, papers = [] }) => [form, ...papers.map((paper) => paper.form)];
