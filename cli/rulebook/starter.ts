/** A file of local rules that changes nothing, with all that a railway needs to edit it. */
import { Scalar, stringify } from 'yaml';
import { textsOf } from '../../protocol/forms/reword.js';
import type { Template } from '../../protocol/forms/template.js';
import type { Rulebook } from '../../protocol/index.js';
import { formNames } from '../../protocol/rulebooks/check-wording.js';
import { wrapped } from '../terminal.js';

const WIDTH = 96;

const SPEEDS: Record<keyof Rulebook['speedsKmph'], string> = {
  firstTrain: 'the first train in temporary single line working (TSL)',
  reopenedLine: 'the first train over a reopened line',
  admission: 'a train piloted in from the wrong line',
  automaticWrongLine: 'every wrong-line train in automatic TSL; null for no such limit',
  signalFailureFirstTrain: 'the first train on each line in a prolonged signal failure',
  signalFailurePoorView: 'the same, in poor view',
  facingPoints: 'over points, with signals passed at ON',
  lastStopSignal: 'automatic system: from a last stop signal at ON to the next signal',
  ibsAtOn: 'past an intermediate block signal at ON whose telephone is dead',
  ibsPoorView: 'the same, in poor view',
  relief: 'relief, works and block tickets',
  reliefPoorView: 'the same, in poor view',
};

const INTERRUPTIONS: Record<keyof Rulebook['noCommunication'], string> = {
  automatic: 'double line, automatic system',
  absolute: 'double line, absolute system',
  singleLine: 'single line, or TSL',
};

const comment = (text: string): string[] => wrapped(text, WIDTH).map((line) => `# ${line}`);

const keysOf = <Key extends string>(table: Record<Key, string>): Key[] =>
  Object.keys(table) as Key[];

const figureLines = (rulebook: Rulebook): string[] => [
  'speedsKmph:',
  ...keysOf(SPEEDS).map((key) => `  ${key}: ${rulebook.speedsKmph[key]} # ${SPEEDS[key]}`),
  '',
  '# How long a driver waits at an intermediate block signal whose telephone is dead.',
  `ibsWaitMinutes: ${rulebook.ibsWaitMinutes}`,
  '',
  '# How long after its running time a train raises an alert.',
  stringify({ overdueMinutes: rulebook.overdueMinutes }),
  '# With no communication left.',
  'noCommunication:',
  ...keysOf(INTERRUPTIONS).flatMap((key) => [
    `  ${key}: # ${INTERRUPTIONS[key]}`,
    ...Object.entries(rulebook.noCommunication[key]).map(([name, n]) => `    ${name}: ${n}`),
  ]),
];

/** In a folded block, no colon, brace, star or quote means anything to YAML. */
const block = (text: string): Scalar =>
  Object.assign(new Scalar(text), { type: Scalar.BLOCK_FOLDED });

function wordingLines(rulebook: Rulebook, templates: Template[]): string[] {
  if (templates.length === 0) {
    return comment(
      `To reword a form too, run "lineclear rulebook ${rulebook.id} --form 'T/510'". The forms are: ${formNames(rulebook)}.`,
    );
  }
  const wording = Object.fromEntries(
    templates.map((template) => [
      template.form,
      textsOf(template).map(({ text }) => ({ replace: block(text), with: block(text) })),
    ]),
  );
  return [
    ...comment(
      'Put your own words under "with". They take the place of the whole text under "replace", of which the start is enough. Keep each {field} and {field?option} as it is, in any order. **This** is bold, except in a title or label.',
    ),
    stringify({ wording }, { lineWidth: WIDTH }).trimEnd(),
  ];
}

export const starterFile = (rulebook: Rulebook, templates: Template[]): string =>
  [
    ...comment(
      `A railway’s own figures and wording, over ${rulebook.id}. Change what differs, and delete the rest if you like. Save this beside the network file, and put there:`,
    ),
    `#   rulebook: ${rulebook.id}`,
    '#   localRules: local-rules.yaml',
    '',
    'id: our-rules-1 # every entry records this name, so change it with each revision',
    `extends: ${rulebook.id}`,
    '',
    ...figureLines(rulebook),
    '',
    ...wordingLines(rulebook, templates),
  ].join('\n');
