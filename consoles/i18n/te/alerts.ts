import type { Table } from '../translation.js';

/** By the alert's kind, with the reasons of the server's own dangers. */
export const alerts: Table = {
  danger: 'ప్రమాదం: {{reason}}.',
  'reason.register.diverged': 'రిజిస్టర్ నుండి ఎంట్రీలు పోయాయి',
  'reason.register.restored': 'రిజిస్టర్ బ్యాకప్ నుండి పునరుద్ధరించబడింది',
  obstructed: 'రైలు {{train}} సెక్షన్‌లో {{line}} లైన్‌పై ఉంది. ఆ లైన్ కి.మీ. {{km}} వద్ద బ్లాక్ అయింది.',
  overdue: '{{departedAt}} కు బయలుదేరిన రైలు {{train}} సమయం దాటినా చేరలేదు.',
  unanswered: '{{sentAt}} కు పంపిన మెసేజ్‌కు ({{act}}) {{post}} జవాబు ఇవ్వలేదు.',
  'pn-misses': '{{post}} ప్రైవేట్ నంబర్‌ను ప్రతిసారీ తప్పుగా తిరిగి చెప్పారు.',
  'not-connected': '{{post}} డ్యూటీలో ఉన్నారు, కానీ కనెక్ట్ అయి లేరు.',
};
