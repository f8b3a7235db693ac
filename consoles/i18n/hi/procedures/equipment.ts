/** Disconnections, axle counters and signal failure working. */
import type { Chapter } from '../../translation.js';

export const equipment: Chapter = {
  entries: {
    'signal.disconnect':
      '{{form}} नं. {{serial}}। {{noticeBy}} के नोटिस पर {{about}} डिस्कनेक्ट किया गया है। कारण: {{reason}}।',
    'signal.reconnect':
      '{{form}} नं. {{serial}}। नं. {{notice}} से डिस्कनेक्ट हुआ {{about}}, {{noticeBy}} के नोटिस पर रीकनेक्ट किया गया है।',
    'instrument.disconnect':
      '{{form}} नं. {{serial}}। {{noticeBy}} के नोटिस पर ब्लॉक उपकरण डिस्कनेक्ट किया गया है। कारण: {{reason}}।',
    'instrument.reconnect':
      '{{form}} नं. {{serial}}। नं. {{notice}} से डिस्कनेक्ट हुआ ब्लॉक उपकरण, {{noticeBy}} के नोटिस पर रीकनेक्ट किया गया है।',
    'axle-counter.failed':
      '{{form}} नं. {{serial}}। {{line}} लाइन का एक एक्सल काउंटर खराब हो गया है: {{reason}}।',
    'axle-counter.reset': 'मैंने जाँच लिया है कि {{line}} लाइन खाली है। प्रस्ताव: उसका एक्सल काउंटर रीसेट करें।',
    'axle-counter.reset.answer':
      'मैंने भी जाँच लिया है कि {{line}} लाइन खाली है। उसका एक्सल काउंटर रीसेट किया जा सकता है।',
    'working.propose.signal-failure':
      'स्वचालित सिगनल विफल हो गए हैं। प्रस्ताव: हर लाइन पर एक समय में एक ही गाड़ी, लाइन क्लियर पर चलाएँ। कारण: {{cause}}।',
    'working.propose.signal-failure.answer':
      'सिगनल विफलता संचालन लागू है: लाइन क्लियर के बिना कोई गाड़ी नहीं जाएगी।',
    'working.propose.failure-ended':
      'उपकरण ठीक है। प्रस्ताव: विफलता संचालन समाप्त करें और अस्थायी इकहरी लाइन संचालन जारी रखें।',
    'working.propose.failure-ended.answer': 'विफलता समाप्त हुई; अस्थायी इकहरी लाइन संचालन जारी है।',
  },
  refusals: {
    'no-axle-counters': 'नेटवर्क फ़ाइल में इस सेक्शन का कोई एक्सल काउंटर नहीं है। सेक्शन जाँचें।',
    'no-instrument': 'स्वचालित सेक्शन में ब्लॉक उपकरण नहीं होता। सेक्शन जाँचें।',
    'already-disconnected': 'यह नोटिस नं. {{serial}} से डिस्कनेक्ट है। पहले इसे रीकनेक्ट करना होगा।',
    'not-disconnected': 'आपके स्टेशन पर इसका कोई डिस्कनेक्शन नोटिस लागू नहीं है। नोटिस जाँचें।',
    'instrument-disconnected':
      'एक ब्लॉक उपकरण डिस्कनेक्ट है। दोनों स्टेशन मास्टर सभी लाइनों पर पेपर लाइन क्लियर पर सहमत हों, और उपकरण रीकनेक्ट होने तक उसी से काम करें।',
    'no-failure-in-tsl':
      'यह इकहरी लाइन संचालन के दौरान की विफलता समाप्त करने के लिए है, और अभी ये दोनों एक साथ लागू नहीं हैं। इनमें से अकेले किसी एक को समाप्त करने के लिए सामान्य संचालन का प्रस्ताव भेजें।',
  },
  checks: {
    'equipment-restored': 'सिगनल कर्मचारियों ने प्रमाणित किया है कि खराब हुआ उपकरण अब ठीक है',
    'section-clear': 'अंतिम गाड़ी पूरी बाहर आ गई है, और उस लाइन पर कोई वाहन नहीं है',
  },
  terms: {
    'spoiler.equipment': 'उपकरण की विफलता',
    'act.signal.disconnect': 'सिगनल डिस्कनेक्ट करना',
    'act.signal.reconnect': 'सिगनल रीकनेक्ट करना',
    'act.instrument.disconnect': 'ब्लॉक उपकरण डिस्कनेक्ट करना',
    'act.instrument.reconnect': 'ब्लॉक उपकरण रीकनेक्ट करना',
    'act.axle-counter.failed': 'एक्सल काउंटर की खराबी की रिपोर्ट',
    'act.axle-counter.reset': 'एक्सल काउंटर रीसेट करना',
  },
};
