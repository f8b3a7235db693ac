/** Hindi. This translation is machine-made, and awaits a railway's review. */
import type { board as english } from '../../en/board.js';

export const board: Record<keyof typeof english, string> = {
  'line-diagram': 'लाइन डायग्राम',
  tsl: 'TSL',
  sections: 'सेक्शन',
  sanctions: 'मंज़ूरी देनी है',
  alerts: 'चेतावनियाँ',
  'unrestored.end': '{{post}} ने सर्वर के बिना काम किया है।',
  'unrestored.an-end': 'एक सिरे ने सर्वर के बिना काम किया है।',
  'unrestored.trains': 'बहाली होने तक दिखाई गई गाड़ियों की स्थिति पुरानी हो सकती है।',
  'alerts.none': 'कोई नहीं।',
  chart: 'कंट्रोल चार्ट',
  'chart.described': 'समय बाएँ से दाएँ, और स्टेशन ऊपर से नीचे। यही फेरे हर सेक्शन के रजिस्टर में शब्दों में हैं।',
  'chart.reading': 'रजिस्टर पढ़े जा रहे हैं…',
  'chart.hours': '{{hours}} घं.',
  'chart.reported': 'दर्ज',
  'chart.running': 'अभी चल रही है',
  'chart.wrong-line': 'गलत लाइन',
  'chart.blockage': 'अवरुद्ध',
  'chart.minutes': '{{minutes}} मिनट',
};
