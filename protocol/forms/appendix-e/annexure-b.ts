/** Annexure B, after its model, for a train in TSL under Part II(I), or with no communication. */
import {
  anyCautions,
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

const WHICH = '{passesGoverning?governing} / {wrongLine?non-governing}';

export const annexureB: Template = {
  form: 'Annexure B',
  number: 'Annexure B',
  title: 'Form for Passing Automatic / Semi-Automatic / Manually Operated / Gate Signals',
  subtitle: BRANCH,
  ink: 'black',
  role: 'automatic-signals',
  dense: true,
  copies: [DRIVER, RECORD],
  parts: [
    runAtAGlance(),
    issuedAt,
    fromMaster,
    handedWith,
    {
      label: '*(a)',
      applies: '!onSignals',
      text: `Automatic signalling is out of use for your train. **You may pass every ${WHICH} automatic signal** between {station} and {otherStation}. You may also pass each ${WHICH} semi-automatic, manually operated or gate signal, when a railway servant in uniform gives a hand signal at its foot, or as in (b).`,
    },
    // Part II(I)(6)
    {
      label: '*or',
      applies: 'onSignals',
      text: 'You run on the right line, whose signals are working. **This form lets you pass at ON only Last Stop Signal {lastStopSignal}** of {station}, on a hand signal. **Obey every automatic, semi-automatic and gate signal after it.**',
    },
    {
      label: '*(b)',
      applies: 'wrongLine',
      text: 'You run in the wrong direction. Before you pass the points of an outlying siding, see that they are set and locked. Before you pass an LC gate, see that it is locked. At each, wait for the hand signal that a railway servant in uniform gives there.',
    },
    // Part II(I)(13)
    {
      label: '*(c)',
      applies: 'wrongLine',
      text: 'At {otherStation}, **stop opposite the right line’s first stop signal or the wrong line’s Last Stop Signal {stopSignal}**, whichever comes first. Give one long whistle, and wait to be piloted in.',
    },
    // Part I(II)(4)(c)
    {
      label: '•',
      when: 'interrupted',
      text: 'Beyond a gate signal, go cautiously as far as the gate. Pass the gate only when you see it locked, and the gateman gives a hand signal. **This form alone is no authority to proceed.**',
    },
    {
      table: 'signalNumberRows',
      applies: '!onSignals',
      columns: [
        { head: 'Nos. of departure signals to be passed', text: '{departure}' },
        {
          head: 'Nos. of automatic, semi-automatic and gate signals to be passed',
          text: '{others}',
        },
      ],
    },
    ...anyCautions,
    { signatures: [guardSigns, driverSigns, masterSigns] },
    ...explained,
    strikeNote,
  ],
};
