import { appendFileSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkNetwork } from '../../protocol/index.js';
import { textsOf } from '../../protocol/forms/reword.js';
import { templatesOf } from '../../protocol/rulebooks/check-wording.js';
import { scr2024 } from '../../protocol/rulebooks/scr-2024.js';
import { readNetwork } from '../../server/index.js';
import { EXAMPLE, filesWith, networkWith } from '../support/local-rules.js';
import { drillNetwork } from '../support/section.js';

const HEAD = 'id: ours-1\nextends: scr-2024\n';

function reportOn(network: string): string[] {
  try {
    readNetwork(network);
    return [];
  } catch (error) {
    return error.message.split('\n');
  }
}

const rulesIn = (content: string | Buffer): unknown =>
  readNetwork(filesWith(content).network).localRules;

const rewording = (replace: string, own: string): object =>
  networkWith({ wording: { 'T/D 602': [{ replace, with: own }] } });

test('every fault is listed at once, by the file’s own name and line', () => {
  const { network, rules } = filesWith(`id: SR-2024
extends: appendix-e
speeds: {}
speedsKmph:
  firstTrain: 250
  admission: 15 km/h
  ibsPoorView: 20
  relief: 8
overdueMinutes: { good: 30 }
noCommunication:
  absolute: { poorViewKmph: 30, intervalMinutes: 2.5 }
wording:
  T/D 620: []
  T/510:
    - replace: You will be received
      with: Come in.
    - replace: Good morning
`);
  expect(reportOn(network)).toEqual([
    `${rules} has 14 faults:`,
    '  line 1: id is SR-2024, which is a built-in rulebook: entries record this name, so give one of your own',
    '  line 2: extends is appendix-e, but the network file’s rulebook is scr-2024: make the two the same',
    '  line 3: speeds is not a known key: use one of id, extends, speedsKmph, ibsWaitMinutes, overdueMinutes, noCommunication, wording',
    '  line 5: speedsKmph.firstTrain must be a whole number of km/h from 1 to 100, with no unit or quotes',
    '  line 6: speedsKmph.admission must be a whole number of km/h from 1 to 100, with no unit or quotes',
    '  line 7: speedsKmph.ibsPoorView is 20, above the 15 km/h of ibsAtOn: a speed in poor view must be no higher than in a clear one',
    '  line 8: speedsKmph.relief is 8, below the 10 km/h that appendix-e allows in poor view: give reliefPoorView too, as 8 or less',
    '  line 9: overdueMinutes.good is not a known key: use one of passenger, goods',
    '  line 11: noCommunication.absolute.intervalMinutes must be a whole number of minutes from 1 to 240, with no unit or quotes',
    '  line 11: noCommunication.absolute.poorViewKmph is 30, above the 25 km/h of speedKmph: a speed in poor view must be no higher than in a clear one',
    expect.stringMatching(
      /^ {2}line 13: wording.T\/D 620 is not a form of appendix-e: use one of .*T\/D 602/,
    ),
    '  line 16: wording.T/510[1].with must keep {stationLineWords} and {stationLine}, as it replaces the whole of "You will be received on line No. {stationLineWords} (in words), {stationLine} (in figures)."',
    '  line 17: wording.T/510[2].with is missing',
    `  line 17: wording.T/510[2].replace is not the start of any text of T/510: "lineclear rulebook appendix-e --form 'T/510'" lists them`,
  ]);
});

test('faults in both files are listed together', () => {
  const { network, rules } = filesWith('extends: scr-2024\n');
  appendFileSync(network, 'colour: red\n');
  expect(reportOn(network)).toEqual([
    `${network} has a fault:`,
    expect.stringMatching(/line \d+: colour is not a known key$/),
    `${rules} has a fault:`,
    '  line 1: id is missing',
  ]);
});

test('a missing file is a fault of the line that names it', () => {
  const { network, rules } = filesWith('');
  expect(reportOn(network)).toEqual([`${rules} is empty.`]);
  rmSync(rules);
  expect(reportOn(network)).toEqual([
    `${network} has a fault:`,
    `  line 4: localRules leads to ${rules}, but there is no such file: give its path from this file’s folder`,
  ]);
});

test.each([
  '{obstructions}',
  '{obstructions} is blocked.',
  'Note: {obstructions}',
  '**Stop** here',
])('the unquoted text %s is met with advice', (text) => {
  const item = `    - replace: The obstruction\n      with: ${text}\n`;
  const { network } = filesWith(`${HEAD}wording:\n  T/D 602:\n${item}`);
  expect(reportOn(network).join('\n')).toMatch(/line 6: .*put it in quotes/);
});

test.each([
  ['Yours is', 'Go.', 'replace', /^starts \d texts of T\/D 602, so give more .* "Yours is the/],
  ['To the Loco Pilot', 'Train {train} {up?Up}', 'with', /^must keep \{!up\?Down\},/],
  ['The obstruction', '{obstructions} {pn}', 'with', /^has \{pn\}, but .* only \{obstructions\}$/],
  ['The obstruction', '{obstructions}}', 'with', /^has a \{ or \} that is not round a field$/],
  ['The obstruction', '**{obstructions}', 'with', /^has a \*\* that begins bold words/],
  ['The obstruction', '{obstructions}\u001b', 'with', /^must have no control characters$/],
  ['The obstruction', `{obstructions}${'.'.repeat(2000)}`, 'with', /at most 2000 characters$/],
  ['Authority for Temp', '**TSL**', 'with', /a title or label cannot have bold/],
  ['Authority for Temp', ' ', 'with', /^must not be empty$/],
])('rewording "%s" is refused with the cause (%#)', (replace, own, key, message) => {
  expect(checkNetwork(rewording(replace, own)).faults).toEqual([
    { path: ['localRules', 'wording', 'T/D 602', 0, key], message: expect.stringMatching(message) },
  ]);
});

test.each([
  ['speedsKmph:\n\trelief: 12\n', 'line 4: Tabs are not allowed'],
  ['ibsWaitMinutes:\u00A06\nspeedsKmph: {}\n', 'line 3: it has a no-break space'],
])('white space that only looks right is named (%#)', (text, cause) => {
  expect(() => rulesIn(HEAD + text)).toThrow(cause);
});

test('an option cannot be turned round', () => {
  const { faults } = checkNetwork(rewording('To the Loco Pilot', '{train} {up?Down} {!up?Up}'));
  expect(faults.map(({ message }) => message.slice(0, 32))).toEqual([
    'must keep {up?Up} and {!up?Down}',
    'has {up?Down} and {!up?Up}, but ',
  ]);
});

test('a text cannot be replaced twice', () => {
  const items = ['The obstruction', 'The obstruction is'].map((replace) => ({
    replace,
    with: '{obstructions}',
  }));
  expect(checkNetwork(networkWith({ wording: { 'T/D 602': items } })).faults).toEqual([
    {
      path: ['localRules', 'wording', 'T/D 602', 1, 'replace'],
      message: 'names the same text as item 1: keep one of the two',
    },
  ]);
});

test('the wording is bounded as a whole', () => {
  const template = templatesOf(scr2024).find(({ form }) => form === 'T/D 602');
  const items = textsOf(template).map(({ text }) => ({
    replace: text,
    with: text + 'अ'.repeat(300),
  }));
  expect(checkNetwork(networkWith({ wording: { 'T/D 602': items } })).faults).toEqual([
    { path: ['localRules', 'wording'], message: expect.stringMatching(/at most 32 KiB$/) },
  ]);
});

test.each([['ours.yaml'], [null], [['a.yaml', 'b.yaml']]])(
  '%j is not a set of rules',
  (localRules) => {
    expect(checkNetwork({ ...drillNetwork(), localRules }).faults).toEqual([
      { path: ['localRules'], message: expect.stringContaining('the path of one file') },
    ]);
  },
);

test('a start is resolved to the whole text, however it was copied from the page', () => {
  const start = 'Stop short of  Last Stop Signal';
  const checked = checkNetwork(rewording(start, 'Halt at {stopSignal}\n  of {otherStation}.\n'));
  expect(checked.value.localRules.wording['T/D 602']).toEqual([
    {
      replace: expect.stringMatching(/^\*\*Stop short of Last .* one long whistle\.$/),
      with: 'Halt at {stopSignal} of {otherStation}.',
    },
  ]);
  expect(checkNetwork(checked.value)).toStrictEqual(checked);
});

test('a heading with nothing under it changes nothing', () => {
  const bare = 'speedsKmph:\nnoCommunication:\n  absolute:\nwording:\n  T/510:\n';
  expect(rulesIn(HEAD + bare)).toEqual({ id: 'ours-1', extends: 'scr-2024', noCommunication: {} });
});

test('the file reads the same however an editor saved it', () => {
  const saved = [EXAMPLE.replaceAll('\n', '\r\n'), Buffer.from(`\uFEFF${EXAMPLE}`, 'utf16le')];
  for (const content of saved) expect(rulesIn(content)).toEqual(rulesIn(EXAMPLE));
});
