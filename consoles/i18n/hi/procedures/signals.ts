/** Defective signals, and signals passed at on. */
import type { Chapter } from '../../translation.js';

export const signals: Chapter = {
  entries: {
    'signal.defective': '{{form}} नं. {{serial}}। {{about}} {{fault}}: {{reason}}।',
    'signal.defective.stuck-off': 'उसकी बत्ती बुझा दें या ढक दें, और उसके नीचे रोक हाथ सिगनल तैनात करें।',
    'signal.defective.tell': 'सिगनल कर्मचारियों को बताएँ।',
    'signal.advise': '{{about}} {{fault}}।',
    'signal.advise.answer': 'नोट किया: {{about}} {{fault}}।',
    'signal.restore': '{{about}} ठीक कर दिया गया है। संदर्भ: {{reference}}।',
    'signal.restore.answer': '{{about}} फिर ठीक है।',
    'signal.passed': 'गाड़ी {{train}} ने {{when}} {{about}} को "ऑन" (लाल) में पार किया, और रुक गई है।',
    'signal.passed.fouls': 'खतरा: यह बिना अधिकार के सेक्शन में घुस गई है।',
    'train.restart': 'मेमो पर गार्ड को प्रतिहस्ताक्षर करने हैं।',
    'train.set-back': 'गाड़ी {{train}} को {{about}} के पीछे वापस ले लिया गया है।',
    'train.set-back.answer': 'नोट किया: गाड़ी {{train}} सिगनल के पीछे है।',
    'authority.issue.signals':
      'यह "ऑन" (लाल) में इन सिगनलों के लिए है: {{signals}}। काँटों पर फ़ॉर्म में दी गई गति सीमा मानें।',
    'caution.last-stop-signal':
      'अंतिम रोक सिगनल से अगले स्वचालित रोक सिगनल पर पहुँचने तक अधिकतम {{speedKmph}} किमी/घंटा से चलें, चाहे वह कुछ भी दिखाए।',
  },
  refusals: {
    'no-signals':
      'नेटवर्क फ़ाइल में इस सेक्शन का कोई सिगनल नहीं है। उन्हें जुड़वाएँ। तब तक विफलता संचालन पर सहमति लें या खतरा घोषित करें।',
    'no-such-signal': 'नेटवर्क फ़ाइल में इस सेक्शन का सिगनल {{signal}} नहीं है। इनमें से एक बताएँ: {{signals}}।',
    'signal-not-defective': 'सिगनल {{signal}} खराब दर्ज नहीं है। खराब हो तो पहले उसकी रिपोर्ट करें।',
    'signal-not-advised':
      'सिगनल {{signal}} खराब है। {{post}} के इसका संदेश भेजने और पिछले स्टेशन के स्वीकार करने तक रुकें।',
    'not-an-approach-signal':
      'सिगनल {{signal}} आगमन सिगनल नहीं है। गाड़ी इसे उसी प्राधिकार पर पार करती है जिसे लेकर वह छूटती है।',
    'signal-not-obeyed': 'वह सिगनल गाड़ी {{train}} पर, उसकी लाइन और दिशा में, लागू नहीं होता। गाड़ी जाँचें।',
    'already-let-past':
      'गाड़ी {{train}} को सिगनल {{signal}} पार करने की अनुमति पहले ही दी जा चुकी है। उसके आने तक रुकें।',
    'no-overrun':
      'गाड़ी {{train}} का कोई सिगनल "ऑन" (लाल) में पार करना दर्ज नहीं है। किया हो तो पहले उसकी रिपोर्ट करें।',
    'restart-needed':
      'गाड़ी {{train}} ने सिगनल {{signal}} को "ऑन" (लाल) में पार किया है। इसे गार्ड के प्रतिहस्ताक्षर वाले मेमो पर फिर चलाएँ, या सिगनल के पीछे वापस कराएँ।',
  },
  checks: {
    'points-inspected': 'मैंने स्वयं देखा है कि सिगनल जिन कांटों को डिटेक्ट करता है, वे सेट, क्लैंप और पैडलॉक हैं',
    'signal-conditions-met': 'सिगनल "ऑफ़" करने की हर शर्त पूरी है',
    'hand-signal-posted': 'हाथ सिगनल दिखाने के लिए वर्दी में रेल कर्मचारी अपनी जगह पर है',
    'stuck-signal-covered': '"ऑफ़" में अटका सिगनल बुझा या ढक दिया गया है, और उसके नीचे रोक हाथ सिगनल है',
    'safe-to-restart': 'गाड़ी के फिर चलने के लिए सब कुछ सुरक्षित है',
    'guard-countersigns': 'लोको पायलट को मेमो देने से पहले गार्ड उस पर प्रतिहस्ताक्षर करेंगे',
    'behind-signal': 'पूरी गाड़ी वापस सिगनल के पीछे आ गई है',
  },
  alerts: {
    'reason.signal.passed': 'गाड़ी {{train}} ने सिगनल {{signal}} को "ऑन" (लाल) में पार किया',
  },
  terms: {
    signal: '{{signalKind}} सिगनल {{number}} (स्टेशन {{station}})',
    'signal.starter': 'स्टार्टर',
    'signal.intermediate-starter': 'इंटरमीडिएट स्टार्टर',
    'signal.advanced-starter': 'एडवांस्ड स्टार्टर',
    'signal.ibs': 'मध्यवर्ती ब्लॉक',
    'signal.outer': 'आउटर',
    'signal.home': 'होम',
    'signal.routing-home': 'रूटिंग होम',
    'fault.failed': 'खराब है',
    'fault.stuck-off': '"ऑफ़" में अटका है',
    'form.Restart memo': 'रीस्टार्ट मेमो',
    'form.Failure register': 'खराबी रजिस्टर',
    'act.signal.defective': 'सिगनल की खराबी की रिपोर्ट',
    'act.signal.advise': 'खराब सिगनल की सूचना',
    'act.signal.restore': 'सिगनल ठीक होने की सूचना',
    'act.signal.authorise': 'सिगनल पार करने का प्राधिकार देना',
    'act.signal.passed': 'सिगनल "ऑन" में पार होने की रिपोर्ट',
    'act.train.restart': 'गाड़ी फिर चलाना',
    'act.train.set-back': 'गाड़ी सिगनल के पीछे लेने की रिपोर्ट',
  },
};
