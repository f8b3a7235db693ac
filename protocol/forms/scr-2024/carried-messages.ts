/** T/E 602 and T/F 602. Appendix XV gives their titles and ink, but no model. */
import type { Part, Role, Template } from '../template.js';
import { issuedAt, masterSigns, RECORD } from './parts.js';

export const ownPn = 'Private Number {messagePnWords} (in words), **{messagePn}** (in figures).';

export const enquiryText =
  'Once No. {train} has arrived at your station, and whatever you then send has arrived complete at mine, **will the line be clear, and kept clear, for {asked}** waiting here? Train No. {waitingTrains}';

/** LR 15: the whole message, for a console to read, and in words for `carried.copy`. */
export const carriedCode: Part = {
  code: 'code',
  scans: 'stands',
  beside: [
    {
      note: 'At {otherStation}, scan or type this code. Failing that, enter the message by hand from these:',
    },
    {
      glance: [
        { label: 'Timed at', text: '{madeAt} hrs, {madeOn}' },
        { label: 'Its PN', text: '{messagePn}' },
        { label: 'Answers PN', text: '{pn}', when: '!opens' },
        { label: 'Answers PN', text: 'None', when: 'opens' },
        { label: 'Trains given', text: '{grantCount}' },
        { label: 'Trains asked', text: '{askCount}' },
      ],
    },
  ],
};

const message = (form: string, role: Role, title: string, body: Part[]): Template => ({
  form,
  number: form,
  title,
  ink: 'red',
  role,
  copies: ['Station Master ahead', RECORD],
  parts: [
    {
      glance: [
        { label: 'Carried by', text: '{train}' },
        { label: 'For the SM of', text: '{otherStation}' },
        { label: 'About', text: '{line} line' },
      ],
    },
    issuedAt,
    {
      text: 'Message No. {serial}, from the Station Master of {station} to the Station Master of {otherStation}.',
    },
    ...body,
    { text: 'This message is no authority for the driver who carries it. His is {mainForm}.' },
    { signatures: [['Received by the Station Master ahead', 'Time {receivedAt}'], masterSigns] },
  ],
});

export const carriedEnquiry = message(
  'T/E 602',
  'enquiry',
  'Line Clear Enquiry Message asking Line Clear for Despatch of Trains during Total Failure of Communication on Single Line Section',
  [
    { when: 'asks', text: enquiryText },
    { when: '!asks', text: '**No train is waiting here, so I ask for no Line Clear.**' },
    // Appendix E, Part III(I)(19)
    {
      when: 'asksSeveral',
      text: 'They will leave one after another, at least **{intervalMinutes} minutes** apart.',
    },
    { text: ownPn },
    { text: 'The code for your console, which covers this enquiry too, is on {codeForm}.' },
  ],
);

export const carriedReply = message('T/F 602', 'reply', 'Conditional Line Clear Reply Message', [
  {
    text: 'This answers your message of {conditionalAt} hrs on {conditionalOn}, under Private Number {pnWords} (in words), **{pn}** (in figures). No. {train} is the last train that I send on it.',
  },
  {
    when: 'grants',
    text: '**Once No. {train} has arrived complete at your station**, with every train that I sent before it, **the {line} line will be clear, and kept clear, for {granted}** from your station to mine.',
  },
  { when: '!grants', text: '**I give Line Clear for no train.**' },
  { when: 'asks', text: 'I ask Line Clear for {asked}, on {enquiryForm}.' },
  { when: '!asks', text: 'I ask for no Line Clear.' },
  { text: ownPn },
  carriedCode,
]);
