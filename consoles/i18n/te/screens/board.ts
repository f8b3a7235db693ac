/** Telugu. This translation is machine-made, and awaits a railway's review. */
import type { board as english } from '../../en/board.js';

export const board: Record<keyof typeof english, string> = {
  'line-diagram': 'లైన్ డయాగ్రమ్',
  tsl: 'TSL',
  sections: 'సెక్షన్లు',
  sanctions: 'ఇవ్వాల్సిన మంజూరులు',
  alerts: 'హెచ్చరికలు',
  'unrestored.end': '{{post}} సర్వర్ లేకుండా పని చేశారు.',
  'unrestored.an-end': 'ఒక చివర సర్వర్ లేకుండా పని చేసింది.',
  'unrestored.trains': 'పునరుద్ధరణ వరకు, చూపిన రైళ్ల స్థితి పాతది కావచ్చు.',
  'alerts.none': 'ఏవీ లేవు.',
  chart: 'కంట్రోల్ చార్ట్',
  'chart.described': 'సమయం అడ్డంగా, స్టేషన్లు నిలువుగా. ఇవే ట్రిప్‌లు ప్రతి సెక్షన్ రిజిస్టర్‌లో మాటల్లో ఉన్నాయి.',
  'chart.reading': 'రిజిస్టర్లు చదువుతోంది…',
  'chart.hours': '{{hours}} గం.',
  'chart.reported': 'నమోదైంది',
  'chart.running': 'ఇంకా నడుస్తోంది',
  'chart.wrong-line': 'రాంగ్ లైన్',
  'chart.blockage': 'బ్లాక్ అయింది',
  'chart.minutes': '{{minutes}} నిమి',
};
