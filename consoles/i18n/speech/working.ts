/** A proposal to change the working, and its acceptance. */
import { lastTrainText } from '../../../protocol/methods/last-train.js';
import { opposite, usualDirection } from '../../../protocol/network/layout.js';
import type { Proposal } from '../../../protocol/schemas/messages.js';
import type { State } from '../../../protocol/schemas/state.js';
import { obstructionText, sentences } from '../../../protocol/wording.js';
import { lastTrainOf, obstructionsOf, type Setting } from './parts.js';
import type { Words } from './words.js';

/** Each system has one method of working through a failure. */
const FAILURES = { absolute: 'paper', automatic: 'signal-failure' } as const;

function whatEnds({ formFacts }: Setting): string {
  if (!formFacts) return '';
  if (!formFacts.tslLine) return '.from-failure';
  return formFacts.failureCause === null ? '.from-tsl' : '.to-failure';
}

/** The acceptance of TSL gives the register as it then stood, but keeps only the proposal's data. */
const isAsProposed = ({ obstructions, lastTrain, stated }: Proposal, setting: Setting): boolean =>
  setting.text.endsWith(
    sentences(
      obstructionText(obstructions),
      lastTrainText({ layout: setting.layout } as State, lastTrain, stated),
    ),
  );

export function changeIn(words: Words, data: Proposal, setting: Setting, isAnswer = false): string {
  const { method, line, speedKmph } = data;
  const say = (variant = '', more: object = {}): string =>
    words.entry(`working.propose.${method}${variant}${isAnswer ? '.answer' : ''}`, {
      ...data,
      ...more,
    });
  const lastTrain = lastTrainOf(words, data.lastTrain, data.stated?.at);

  switch (method) {
    case 'normal':
      return sentences(
        lastTrain,
        say(whatEnds(setting), { method: FAILURES[setting.layout.system] }),
      );
    case 'right-line':
    case 'failure-ended':
      return sentences(lastTrain, say());
    case 'signal-failure':
      return sentences(say(), !isAnswer && lastTrain);
    case 'wrong-line': {
      const single = setting.formFacts?.tslLine;
      if (!single) return say();
      return say('.on-line', { line: single, direction: opposite(usualDirection(single)) });
    }
    case 'paper': {
      const failed = line ?? (setting.layout.lines === 'single' ? 'single' : null);
      return sentences(say(failed ? '' : '.all-lines', { line: failed }), !isAnswer && lastTrain);
    }
    case 'tsl': {
      if (isAnswer && !isAsProposed(data, setting)) return words.lack();
      const speed = words.term(speedKmph === null ? 'none' : 'speed', data);
      return sentences(say('', { speed }), obstructionsOf(words, data.obstructions), lastTrain);
    }
    default:
      return words.lack();
  }
}
