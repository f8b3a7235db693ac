/** T/D 912, after the model in the Southern Railway's memo 04/2024. The Hindi is machine-made. */
import { cautionTable, handedWith, runAtAGlance } from '../scr-2024/parts.js';
import type { Part, Template } from '../template.js';

/** Each instruction is in Hindi, with its English beneath. */
const both = (label: string, hindi: string, english: string, applies?: string): Part[] => [
  { label, applies, text: hindi },
  { label: ' ', applies, text: english },
];

const signs = (hindi: string, english: string): string[] => [
  `${hindi} के हस्ताक्षर`,
  `Signature of the ${english}`,
  'दिनांक / Date {signedOn}',
  'समय / Time {signedAt}',
];

export const signalFailure: Template = {
  form: 'T/D 912',
  number: 'T/D 912',
  title: 'Authority to Proceed on Automatic Block System during Prolonged Failure of Signals',
  subtitle: 'स्वचालित ब्लॉक पद्धति में सिगनल देर तक खराब रहने पर प्रस्थान प्राधिकार',
  ink: 'red',
  role: 'signal-failure',
  states: ['first-train'],
  dense: true,
  copies: ['लोको पायलट / Loco Pilot', 'गार्ड / Guard', 'रिकॉर्ड / Record'],
  parts: [
    runAtAGlance(),
    { row: ['स्टेशन / Station {station}', 'दिनांक / Date {date}', 'समय / Time {time} hrs'] },
    {
      text: 'ईएमयू, इंजन या गाड़ी सं. {train}, विवरण {description}, {up?अप} / {!up?डाउन} के लोको पायलट या मोटरमैन के लिए।',
    },
    {
      text: 'To the Loco Pilot or Motorman of EMU, engine or train No. {train}, description {description}, {up?Up} / {!up?Down}.',
    },
    handedWith,
    ...both(
      '1.',
      '{station} से {otherStation} तक कोई भी सिगनल काम नहीं कर रहा है। {otherStation} ने लाइन क्लियर दिया है; उसका प्राइवेट नंबर {pnWords} (शब्दों में), {pn} (अंकों में) है।',
      'No signal is working from {station} to {otherStation}. {otherStation} has given Line Clear, under Private Number {pnWords} (in words), {pn} (in figures).',
    ),
    ...both(
      '2.',
      'आप {line} लाइन पर {station} से {otherStation} तक जा सकते हैं। सावधानी से चलें, रुकावट पर नज़र रखें, और बाकी सभी गति प्रतिबंध मानें।',
      'You may run from {station} to {otherStation} on the {line} line. Go cautiously, watch for any obstruction, and obey every other speed restriction.',
    ),
    ...both(
      '*3.',
      'आपकी गाड़ी **पहली** है। गति **{signalFailureFirstTrainKmph} किमी/घंटा** से ऊपर न जाए।',
      'Yours is the **first train**. Run at no more than **{signalFailureFirstTrainKmph} km/h**.',
      'firstTrain',
    ),
    ...both(
      '*or',
      'आपकी गाड़ी पहली नहीं है। आप **सामान्य गति** से चल सकते हैं।',
      'Yours is not the first train. You may run at **normal speed**.',
      '!firstTrain',
    ),
    ...both(
      '4.',
      'आप प्रस्थान सिगनल, फाटक सिगनल और रास्ते के बाकी सिगनल ‘ऑन’ रहने पर भी पार कर सकते हैं। हर समपार फाटक पर पूरी सावधानी रखें।',
      'You may pass at ON the departure signals, gate signals and other signals on the way. Take every precaution at each LC gate.',
    ),
    {
      table: 'signalNumberRows',
      columns: [
        { head: 'प्रस्थान सिगनल सं. / Departure signal Nos.', text: '{departure}' },
        { head: 'फाटक और अन्य सिगनल सं. / Gate and other signal Nos.', text: '{others}' },
      ],
    },
    ...both(
      '5.',
      '{otherStation} के पास पहुँचने पर **उसका सिगनल जो दिखाए, वही करें।**',
      'On nearing {otherStation}, **obey its signal.**',
    ),
    { ...cautionTable, when: 'cautions' },
    { text: 'यह प्राधिकार मेरी समझ में आ गया है। / I have understood this form.' },
    {
      signatures: [
        signs('गार्ड', 'Guard'),
        signs('लोको पायलट / मोटरमैन', 'Loco Pilot / Motorman'),
        ['स्टेशन मास्टर के हस्ताक्षर और मुहर', 'Signature and stamp of the Station Master', '{master}'],
      ],
    },
    {
      note: '* स्टेशन मास्टर अनावश्यक विकल्प काटें और खाली जगह भरें। / The Station Master strikes out whatever does not apply, and fills in any blank that does.',
    },
  ],
};
