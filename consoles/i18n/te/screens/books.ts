/** Telugu. This translation is machine-made, and awaits a railway's review. */
import type { books as english } from '../../en/books.js';

export const books: Record<keyof typeof english, string> = {
  correct: 'సరిదిద్దండి',
  'correct.entry': '{{section}} ఎంట్రీ {{seq}} సరిదిద్దండి',
  'correct.frees-nothing':
    'సవరణ రికార్డును మాత్రమే సరిచేస్తుంది. దీనివల్ల ఏ లైనూ ఖాళీ కాదు; ఏ రైలూ, గేటూ, వర్కింగూ మారదు.',
  'correct.way.cancel': 'రైలు వెళ్లకపోతే అవతలి స్టేషన్ మాస్టర్ అంగీకరించాలి: “{{act}}”.',
  'correct.way.return': 'బయలుదేరినట్లు నమోదైనా, రైలు పూర్తిగా తన స్టేషన్‌లోనే ఉంటే: “{{act}}”.',
  'correct.way.arrive': 'రైలు పూర్తిగా చేరితే అక్కడి స్టేషన్ మాస్టర్ లైన్ ఖాళీ చేస్తారు: “{{act}}”.',
  'correct.way.danger': 'లైన్ ఖాళీగా కనిపిస్తున్నా ఖాళీ కాకపోవచ్చంటే, ముందు ఇది చేయండి: “{{act}}”.',
  'correct.public': 'పాత ఎంట్రీ చదవగలిగేలా ఉంటుంది. మీరు రాసేది సెక్షన్‌లోని అందరూ చదవగలరు, కాబట్టి ప్రైవేట్ నంబర్ రాయకండి.',
  struck: 'కొట్టివేసినది',
  'struck.reads': 'సరైనది:',
  'struck.out': 'కొట్టివేశారు.',
};
