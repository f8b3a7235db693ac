/** Annexure A, after its model. The instructions on the model's reverse are on the same side. */
import { HAND_OVER, LOOK_OUT, SPEEDS, trainAhead, TUNNELS } from '../scr-2024/interruption.js';
import {
  DRIVER,
  handedWith,
  issuedAt,
  masterSigns,
  RECORD,
  runAtAGlance,
  strikeNote,
} from '../scr-2024/parts.js';
import type { Template } from '../template.js';
import { BRANCH, driverSigns, explained, fromMaster, guardSigns } from './parts.js';

const SIGNAL = '{!wrongLine?first stop signal} / {wrongLine?wrong line’s Last Stop Signal}';

export const annexureA: Template = {
  form: 'Annexure A',
  number: 'Annexure A',
  title: 'Authority to Proceed without Line Clear on Automatic Block Signalling Territories',
  subtitle: BRANCH,
  ink: 'black',
  dense: true,
  copies: [DRIVER, RECORD],
  parts: [
    runAtAGlance(),
    issuedAt,
    fromMaster,
    handedWith,
    {
      text: `You may proceed cautiously, **without Line Clear**, from {station} to {otherStation} on the {line} line, {withTrain?with} / {!withTrain?without} your train. **Stop outside the ${SIGNAL} of {otherStation}**, and then follow the directions of its Station Master.`,
    },
    {
      text: 'The last train over the section was No. {lastHere}. It {lastLeftHere?left} / {!lastLeftHere?arrived} here at {lastHereAt} hrs on {lastHereOn}.',
    },
    trainAhead,
    { heading: 'Why this authority is given' },
    {
      label: '*(a)',
      applies: '!obstructed',
      text: 'The signals and all communication have failed.',
    },
    {
      label: '*(b)',
      applies: 'communicates',
      text: 'There is communication, but a line from {station} to {otherStation} is blocked, at {obstructions}.',
    },
    {
      label: '*(c)',
      applies: 'obstructed',
      text: 'All communication has failed, and a line from {station} to {otherStation} is blocked, at {obstructions}.',
    },
    { label: '*(d)', text: 'Any other reason: {otherReason}' },
    { heading: 'Important instructions' },
    {
      label: '(i)',
      text: `${SPEEDS} A curve, an obstruction, rain or fog can each hide the line.`,
    },
    { label: '(ii)', text: TUNNELS },
    { label: '(iii)', text: LOOK_OUT },
    {
      label: '(iv)',
      text: 'When you have stopped outside {otherStation}, give one long whistle, or the code that special instructions lay down.',
    },
    { label: '(v)', text: HAND_OVER },
    { signatures: [guardSigns, driverSigns, masterSigns] },
    ...explained,
    strikeNote,
    { note: 'Each train, Up or Down, has a form of its own.' },
  ],
};
