/** T/I 602. Appendix XV gives its title and ink, and Appendix E, Part I(II)(12), its two messages. */
import type { Part, Template } from '../template.js';
import { exchange } from './messages.js';
import { masterSigns, RECORD, strikeNote } from './parts.js';

const goingOn = (label: string): Part => ({
  label,
  text: 'We go on in {working}. Line Clear will be obtained by means of {means}.',
});

const message: Part[] = [
  {
    label: '1.',
    when: 'lastIn',
    text: 'The last train from your station, No. {lastIn} (description {lastInDescription}), arrived here complete at {lastInArrivedAt} hrs on {lastInDate}.',
  },
  { label: '1.', when: '!lastIn', text: 'No train from your station is on record.' },
  {
    label: '2.',
    when: 'lastOut',
    text: 'The last train that I sent you, No. {lastOut} (description {lastOutDescription}), left here at {lastOutLeftAt} hrs on {lastOutDate}.',
  },
  { label: '2.', when: '!lastOut', text: 'No train to your station is on record.' },
  {
    label: '3.',
    text: '**Cancel the present method of working**, and all that was permitted while we worked apart. Please acknowledge.',
  },
  goingOn('4.'),
];

/** Part I(II)(13): the message is refused while a train is out, so those options never stand. */
const answer: Part[] = [
  {
    label: '1.',
    applies: 'lastIn',
    text: 'I understand that No. {lastIn}, the last train to leave my station, has arrived complete at yours.',
  },
  {
    label: '*2.',
    applies: 'lastOut',
    text: 'No. {lastOut}, from your station, {allIn?arrived here complete} / {!allIn?has not arrived}. Time of arrival: {lastOutArrivedAt} hrs.',
  },
  {
    label: '*3.',
    text: '**The present method of working** {allIn?is cancelled now} / {!allIn?will be cancelled as soon as that train has arrived complete}.',
  },
  goingOn('4.'),
];

export const restoration: Template = {
  form: 'T/I 602',
  number: 'T/I 602',
  title: 'Message on Restoration',
  ink: 'black',
  dense: true,
  copies: [RECORD],
  parts: [...exchange(message, answer), { signatures: [masterSigns] }, strikeNote],
};
