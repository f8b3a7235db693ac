/** Corrections, and the inspector's reports. */
import type { Chapter } from '../../translation.js';

/** Only the office's words have this chapter. */
export const records: Chapter = {
  entries: {
    'entry.correct':
      'प्रविष्टि {{entry}} ({{date}}, {{time}}) काटी गई। सही यह है: {{correction}}। कारण: {{reason}}।',
    'report.sign':
      '{{name}} ने प्रविष्टि {{first}} से {{last}} तक के असामान्य संचालन की रिपोर्ट पर हस्ताक्षर किए।',
    'report.sign.late': 'रिपोर्ट देर से दी गई है।',
  },
  refusals: {
    'nothing-to-correct': 'रजिस्टर में प्रविष्टि {{entry}} नहीं है। प्रविष्टि रजिस्टर से चुनें।',
    'entry-stands': 'प्रविष्टि {{entry}} अस्वीकृति है या सर्वर की अपनी है, इसलिए इसे कोई नहीं काट सकता।',
    'episode-open':
      'प्रविष्टि {{entry}} से शुरू हुआ असामान्य संचालन अभी जारी है। सामान्य संचालन बहाल होने पर हस्ताक्षर करें।',
    'no-report-due':
      'प्रविष्टि {{entry}} से कोई रिपोर्ट बाकी नहीं है। शायद उस पर हस्ताक्षर हो चुके हैं: रिपोर्टों की सूची देखें।',
  },
  terms: {
    'act.entry.correct': 'प्रविष्टि का सुधार',
    'act.report.sign': 'रिपोर्ट पर हस्ताक्षर',
  },
};
