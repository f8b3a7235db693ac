/** The draft of every episode in the drills and in working alone. `drafts/` has each, row by row. */
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { EPISODE_KINDS } from '../../protocol/constants.js';
import { shownBy } from '../../protocol/forms/issued.js';
import { draftReport, entryFor, stateFor } from '../../protocol/index.js';
import * as apart from '../rules/alone-scenarios.js';
import * as on from '../rules/scenarios.js';
import { DRILL_FILES, playOnEngine } from '../support/drills.js';
import { CONTROL, drillNetwork } from '../support/section.js';
import { episodesOf, linesOf, reportsOf, sourceOf } from './support.js';

/** A step takes a minute. Other tests hold the drills' entries against their schemas. */
function takeAMinute(section) {
  section.nowMs += 59_000;
  section.strict = false;
}

/** Restoration leaves the section in the working that the two ends had come to. */
function resumed({ register }) {
  const { blocks, trains, working } = register.state;
  expect(trains).toEqual([]);
  register.nowMs += 30 * 60_000;
  for (const { line, km } of blocks) on.reopen(register, line, km);
  if (working.tsl || working.failure.method !== 'paper') on.sanction(register, 'normal');
  on.change(register, { method: 'normal' });
  return [register];
}

const underAppendixE = () => ({ ...drillNetwork(), rulebook: 'appendix-e' });

const cases = Object.entries({
  ...Object.fromEntries(
    DRILL_FILES.map((path) => [basename(path, '.yaml'), playOnEngine(path, takeAMinute)]),
  ),
  'alone-by-telephone': resumed(apart.byTelephone()),
  'alone-in-tsl': resumed(apart.tslByTelephone()),
  'interrupted-double-line': resumed(apart.onDoubleLine()),
  'interrupted-automatic': resumed(apart.onDoubleLine('Y-Z', underAppendixE())),
  'interrupted-single-line': resumed(apart.onSingleLine()),
}).filter(([, sections]) => sections.some((section) => episodesOf(section).length > 0));

const sources = cases.flatMap(([, sections]) =>
  sections.flatMap((section) => episodesOf(section).map((episode) => sourceOf(section, episode))),
);

test.each(cases)('the draft of %s', async (name, sections) => {
  const drafts = sections
    .flatMap(reportsOf)
    .map((report) => ({ section: report.layout.id, ...linesOf(report) }));
  await expect(stringify(drafts, { lineWidth: 0 })).toMatchFileSnapshot(`drafts/${name}.txt`);
});

test('they cover every kind of episode', () => {
  const kinds = new Set(sources.flatMap(({ episode }) => episode.kinds));
  expect([...kinds].sort()).toEqual([...EPISODE_KINDS].sort());
});

test('no form and no refusal of an episode is left out', () => {
  for (const source of sources) {
    const { forms, irregular, toSeq } = draftReport(source);
    const seqsOf = (matches) =>
      source.entries.filter((each) => each.seq <= toSeq && matches(each)).map(({ seq }) => seq);
    expect(new Set(forms.map(({ seq }) => seq))).toEqual(new Set(seqsOf(shownBy)));
    const refused = irregular.filter(({ kind }) => kind === 'refusal' || kind === 'pn-miss');
    expect(refused.map(({ seq }) => seq)).toEqual(seqsOf(({ type }) => type === 'refused'));
  }
});

test('LR 5: a report is the same from a register that shows no Private Number', () => {
  for (const source of sources) {
    const entries = source.entries.map((entry) => entryFor(entry, CONTROL));
    expect(entries.filter(({ sealed }) => sealed?.pn ?? sealed?.made)).toEqual([]);
    const before = stateFor(source.before, CONTROL);
    expect(draftReport({ ...source, before, entries })).toEqual(draftReport(source));
  }
});
