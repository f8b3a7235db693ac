import type { Table } from '../translation.js';

/** By the alert's kind, with the reasons of the dangers that the engine words. */
export const alerts: Table = {
  danger: 'ప్రమాదం: {{reason}}.',
  'reason.register.diverged': 'రిజిస్టర్ నుండి ఎంట్రీలు పోయాయి',
  'reason.register.restored': 'రిజిస్టర్ బ్యాకప్ నుండి పునరుద్ధరించబడింది',
  'reason.train.depart': 'రైలు {{train}} ఇర్రెగ్యులర్‌గా బయలుదేరింది: {{irregular}}',
  'reason.train.arrive': 'రైలు {{train}} ఇర్రెగ్యులర్‌గా చేరింది: {{irregular}}',
  obstructed: 'రైలు {{train}} సెక్షన్‌లో {{line}} లైన్‌పై ఉంది. ఆ లైన్ కి.మీ. {{km}} వద్ద బ్లాక్ అయింది.',
  overdue: '{{departedAt}} కు బయలుదేరిన రైలు {{train}} సమయం దాటినా చేరలేదు.',
  unanswered: '{{sentAt}} కు పంపిన మెసేజ్‌కు ({{act}}) {{post}} జవాబు ఇవ్వలేదు.',
  'pn-misses': '{{post}} ప్రైవేట్ నంబర్‌ను ప్రతిసారీ తప్పుగా తిరిగి చెప్పారు.',
  'not-connected': '{{post}} డ్యూటీలో ఉన్నారు, కానీ కనెక్ట్ అయి లేరు.',
  'not-restored':
    'ఈ సెక్షన్‌లో ఒక వైపు స్టేషన్ సర్వర్ లేకుండా పని చేసింది. స్టేషన్ మాస్టర్లు పునరుద్ధరణ మెసేజ్ ఇచ్చిపుచ్చుకునే వరకు కొత్త అనుమతి ఇవ్వబడదు.',
};
