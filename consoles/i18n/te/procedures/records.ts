/** Corrections, and the inspector's reports. */
import type { Chapter } from '../../translation.js';

/** Only the office's words have this chapter. */
export const records: Chapter = {
  entries: {
    'entry.correct':
      'ఎంట్రీ {{entry}} ({{date}}, {{time}}) కొట్టివేయబడింది. సరైనది: {{correction}}. కారణం: {{reason}}.',
    'report.sign': 'ఎంట్రీ {{first}} నుండి {{last}} వరకు జరిగిన అసాధారణ వర్కింగ్ నివేదికపై {{name}} సంతకం చేశారు.',
    'report.sign.late': 'నివేదిక ఆలస్యమైంది.',
  },
  refusals: {
    'nothing-to-correct': 'రిజిస్టర్‌లో ఎంట్రీ {{entry}} లేదు. ఎంట్రీని రిజిస్టర్ నుండి ఎంచుకోండి.',
    'entry-stands': 'ఎంట్రీ {{entry}} ఒక తిరస్కరణ లేదా సర్వర్ సొంత ఎంట్రీ, కాబట్టి దాన్ని ఎవరూ కొట్టివేయలేరు.',
    'episode-open': 'ఎంట్రీ {{entry}} తో మొదలైన అసాధారణ వర్కింగ్ ఇంకా కొనసాగుతోంది. సాధారణ వర్కింగ్ మొదలయ్యాక సంతకం చేయండి.',
    'no-report-due': 'ఎంట్రీ {{entry}} నుండి ఏ నివేదికా బాకీ లేదు. ఇప్పటికే సంతకం అయి ఉండవచ్చు: నివేదికల జాబితా చూడండి.',
  },
  terms: {
    'act.entry.correct': 'ఎంట్రీ సవరణ',
    'act.report.sign': 'నివేదికపై సంతకం',
  },
};
