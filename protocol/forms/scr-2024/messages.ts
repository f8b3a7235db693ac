/** The paired messages of SR 6.02.1 and SR 9.12.3. Paragraphs 11 and 17 have models. */
import type { Part, Template } from '../template.js';
import { masterSigns, RECORD } from './parts.js';

export const exchange = (message: Part[], answer: Part[]): Part[] => [
  {
    title: 'Message',
    box: [
      {
        text: 'From the Station Master of {sender} ({senderMaster}), to the Station Master of {addressee}.',
      },
      { row: ['Message No. {messageNo}', 'Date {sentOn}', 'Time {sentAt} hrs'] },
      ...message,
      { text: 'Private Number **{pn}** (in figures), {pnWords} (in words).' },
    ],
  },
  {
    title: 'Answer',
    when: 'answered',
    box: [
      {
        text: 'From the Station Master of {addressee} ({addresseeMaster}), to the Station Master of {sender}.',
      },
      { row: ['Message No. {answerNo}', 'Date {answeredOn}', 'Time {answeredAt} hrs'] },
      { text: 'I have understood your message No. {messageNo}.' },
      ...answer,
      { text: 'Private Number **{answerPn}** (in figures), {answerPnWords} (in words).' },
    ],
  },
  { when: '!answered', text: '**No acceptance of this message was found. Do not act on it.**' },
];

const pair = (method: string, title: string, message: Part[], answer: Part[]): Template => ({
  form: `message ${method}`,
  title,
  ink: 'black',
  copies: [RECORD],
  parts: [...exchange(message, answer), { signatures: [masterSigns] }],
});

function lastTrain(way: string, label?: string): Part[] {
  const left = `The last train, No. {lastNamed} {lastUp?Up} / {!lastUp?Down}, left {lastFrom}${way} at {lastLeftAt} hrs`;
  return [
    {
      label,
      when: 'lastArrived',
      text: `${left}, and arrived complete at {lastTo} at {lastArrivedAt} hrs on {lastDate}.`,
    },
    {
      label,
      when: 'lastOnlyLeft',
      text: `${left} on {lastDate}. **It had not arrived complete at {lastTo}.**`,
    },
    {
      label,
      when: 'lastStated',
      text: 'The last train was No. {lastNamed}, at {lastStatedAt} hrs on {lastStatedOn}. This is on the sender’s word, and not from the register.',
    },
    { label, when: '!hasLastTrain', text: 'Last train: the register has none to quote.' },
  ];
}

export const introduction = pair(
  'tsl',
  'Introduction of Temporary Single Line Working',
  [
    { text: '**I propose temporary single line working.**' },
    { label: '(a)', text: 'Cause: {cause}' },
    { label: '(b)', text: 'The obstruction is at {obstructions}.' },
    { label: '(c)', text: 'All trains will use the **{line}** line.' },
    { label: '(d)', text: 'How I know that line to be clear: {source}' },
    { label: '(e)', text: 'Speed restriction on it: {restriction}.' },
    ...lastTrain('', '(f)'),
  ],
  [
    {
      text: '**Temporary single line working begins on the {line} line**, with right line trains.',
    },
  ],
);

export const toWrongLine = pair(
  'wrong-line',
  'Introduction of Wrong Line Working',
  [
    ...lastTrain(''),
    {
      text: 'The {line} line is clear. **Let us begin wrong line working** on it, for {wrongDirection} trains.',
    },
  ],
  [{ text: '**Wrong line working begins**, for {wrongDirection} trains on the {line} line.' }],
);

export const toRightLine = pair(
  'right-line',
  'Cancellation of Wrong Line Working',
  [
    ...lastTrain(' on the wrong line'),
    { text: '**Let us end wrong line working and begin right line working.** TSL stays in force.' },
  ],
  [
    ...lastTrain(' on the wrong line'),
    {
      text: '**Wrong line working has ended, and right line working begins.** TSL stays in force.',
    },
  ],
);

const ENDING = '{inTsl?TSL working} / {!inTsl?paper Line Clear working}';
const NORMAL = 'normal {inTsl?double line} working';
const stillOnPaper: Part = {
  when: 'stillOnPaper',
  text: 'Paper Line Clear working stays in force.',
};

export const toNormal = pair(
  'normal',
  'Resumption of Normal Working',
  [...lastTrain(''), { text: `**Let us end ${ENDING} and resume ${NORMAL}.**` }, stillOnPaper],
  [...lastTrain(''), { text: `**We have ended ${ENDING}, and ${NORMAL} resumes.**` }, stillOnPaper],
);
