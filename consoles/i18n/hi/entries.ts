import type { Table } from '../translation.js';

/** By the entry's type, then its other forms and parts. `.answer` is a message's acceptance. */
export const entries: Table = {
  pn: 'प्राइवेट नंबर {{pn}}।',
  page: '{{form}} नं. {{serial}}।',
  reason: 'कारण: {{reason}}।',
  irregular: 'खतरा: यह अनियमित था। {{irregular}}।',
  obstruction: 'अवरोध: {{blocks}}।',
  'last-train': 'अंतिम गाड़ी: {{passage}}।',

  'duty.take': '{{name}} ने {{post}} की ड्यूटी ली।',
  'duty.take.trains': 'चार्ज में ली गई गाड़ियाँ: {{trains}}।',
  'duty.leave': 'कर्मचारी {{staff}} ने {{post}} की ड्यूटी छोड़ी।',
  'duty.leave.by-controller': 'कंट्रोलर ने {{post}} के पद पर कर्मचारी {{staff}} की ड्यूटी समाप्त की।',

  message: '{{to}} को संदेश {{serial}}।',
  'message.accept': 'आपका संदेश {{serial}} समझ लिया।',
  'message.decline': '{{to}} ने संदेश {{serial}} ({{act}}) अस्वीकार किया। कारण: {{reason}}।',
  'message.decline.withdrawn':
    '{{to}} को भेजा संदेश {{serial}} ({{act}}) वापस लिया गया। कारण: {{reason}}।',

  'working.sanction': '{{working}} मंज़ूर है। निर्णय: {{decidedBy}}।',
  'working.propose.paper': 'प्रस्ताव: {{line}} लाइन पर पेपर लाइन क्लियर से काम करें। कारण: {{cause}}।',
  'working.propose.paper.answer': '{{line}} लाइन पर पेपर लाइन क्लियर लागू है।',
  'working.propose.paper.all-lines':
    'प्रस्ताव: सभी लाइनों पर पेपर लाइन क्लियर से काम करें। कारण: {{cause}}।',
  'working.propose.paper.all-lines.answer': 'सभी लाइनों पर पेपर लाइन क्लियर लागू है।',
  'working.propose.tsl':
    'प्रस्ताव: {{line}} लाइन पर अस्थायी इकहरी लाइन संचालन लागू करें। कारण: {{cause}}। लाइन साफ़ होने की जानकारी का स्रोत: {{source}}। गति प्रतिबंध: {{speed}}।',
  'working.propose.tsl.answer':
    '{{line}} लाइन पर, सही लाइन की गाड़ियों के लिए अस्थायी इकहरी लाइन संचालन लागू है।',
  'working.propose.wrong-line':
    'प्रस्ताव: चालू इकहरी लाइन पर, उसकी सामान्य दिशा से उलटी गाड़ियों के लिए गलत लाइन संचालन शुरू करें।',
  'working.propose.wrong-line.answer':
    'चालू इकहरी लाइन पर, उसकी सामान्य दिशा से उलटी गाड़ियों के लिए गलत लाइन संचालन लागू है।',
  'working.propose.wrong-line.on-line':
    'प्रस्ताव: {{line}} लाइन पर {{direction}} गाड़ियों के लिए गलत लाइन संचालन शुरू करें।',
  'working.propose.wrong-line.on-line.answer':
    '{{line}} लाइन पर {{direction}} गाड़ियों के लिए गलत लाइन संचालन लागू है।',
  'working.propose.right-line':
    'प्रस्ताव: गलत लाइन संचालन समाप्त करें और सही लाइन की गाड़ियों से अस्थायी इकहरी लाइन संचालन जारी रखें।',
  'working.propose.right-line.answer':
    'गलत लाइन संचालन समाप्त हुआ; सही लाइन की गाड़ियों से अस्थायी इकहरी लाइन संचालन जारी है।',
  'working.propose.normal':
    'प्रस्ताव: अस्थायी इकहरी लाइन संचालन लागू हो तो केवल उसे समाप्त करें; अन्यथा {{method}} समाप्त करके सामान्य संचालन बहाल करें।',
  'working.propose.normal.answer':
    'अस्थायी इकहरी लाइन संचालन लागू था तो केवल वह समाप्त हुआ; अन्यथा {{method}} समाप्त होकर सामान्य संचालन बहाल हुआ।',
  'working.propose.normal.from-failure': 'प्रस्ताव: {{method}} समाप्त करके सामान्य संचालन बहाल करें।',
  'working.propose.normal.from-failure.answer': '{{method}} समाप्त हुआ और सामान्य संचालन बहाल है।',
  'working.propose.normal.from-tsl':
    'प्रस्ताव: अस्थायी इकहरी लाइन संचालन समाप्त करके दोहरी लाइन संचालन बहाल करें।',
  'working.propose.normal.from-tsl.answer':
    'अस्थायी इकहरी लाइन संचालन समाप्त हुआ और दोहरी लाइन संचालन बहाल है।',
  'working.propose.normal.to-failure':
    'प्रस्ताव: अस्थायी इकहरी लाइन संचालन समाप्त करके दोहरी लाइन संचालन बहाल करें। {{method}} जारी रहेगा।',
  'working.propose.normal.to-failure.answer':
    'अस्थायी इकहरी लाइन संचालन समाप्त हुआ और दोहरी लाइन संचालन बहाल है। {{method}} जारी है।',

  'line.block': '{{line}} लाइन {{place}} पर अवरुद्ध है। कारण: {{cause}}।',
  'line.block.outside': 'यह इस सेक्शन (किमी {{fromKm}} से {{toKm}}) के बाहर है: जगह जाँचें।',
  'line.reopen':
    '{{certifiedBy}} ने {{line}} लाइन को किमी {{km}} पर फिट प्रमाणित किया है। संदर्भ: {{reference}}। प्रस्ताव: वह अवरोध हटाएँ।',
  'line.reopen.answer': '{{line}} लाइन पर किमी {{km}} का अवरोध हटा दिया गया।',

  'line-clear.ask': '{{run}} के लिए लाइन क्लियर माँगा गया।',
  'line-clear.grant': '{{run}} के लिए लाइन क्लियर दिया गया।',
  'line-clear.refuse': '{{run}} के लिए लाइन क्लियर से मना किया गया। कारण: {{reason}}।',
  'line-clear.confirm': '{{run}} का प्राइवेट नंबर सही दोहराया गया।',
  'line-clear.cancel': 'प्रस्ताव: {{run}} की पूछताछ या अनुमति रद्द करें। कारण: {{reason}}।',
  'line-clear.cancel.answer':
    'रद्द किया गया: गाड़ी {{train}} नहीं जा सकती, और {{line}} लाइन अब उससे घिरी नहीं है।',

  'authority.issue': '{{run}} को {{form}} नं. {{serial}} जारी किया गया। गति: {{speed}}।',
  'authority.issue.ticket': 'इसके साथ लाइन क्लियर टिकट है।',
  'authority.issue.papers': 'साथ में: {{papers}}।',
  'caution.first-train':
    'आपकी गाड़ी पहली है: अधिकतम {{speedKmph}} किमी/घंटा से चलें; इससे कम का प्रतिबंध हो तो उसे मानें।',
  'caution.first-train.wrong-line':
    'रुककर हर गेटमैन और गैंग को बताएँ कि अब सभी गाड़ियाँ {{line}} लाइन से चलेंगी।',
  'caution.speed-restriction': '{{line}} लाइन पर {{speedKmph}} किमी/घंटा का गति प्रतिबंध है।',
  'caution.wrong-line-speed': 'गलत लाइन पर अधिकतम {{speedKmph}} किमी/घंटा से चलें।',
  'caution.single-line': 'सभी गाड़ियाँ {{line}} लाइन से चल रही हैं। आपकी गाड़ी भी उसी से जाएगी।',
  'caution.non-governing': 'उस लाइन के स्वचालित सिगनल आप पर लागू नहीं हैं, चाहे वे कुछ भी दिखाएँ।',
  'caution.reopened-line':
    'फिर खुली {{line}} लाइन पर आपकी गाड़ी पहली है: अधिकतम {{speedKmph}} किमी/घंटा से चलें; इससे कम का प्रतिबंध हो तो उसे मानें। हर गेटमैन और गैंग को बताएँ कि लाइन फिर खुल गई है।',
  'caution.gate-unreachable':
    'फाटक {{gate}} से उत्तर नहीं मिल रहा; वह सड़क के लिए खुला हो सकता है। लंबी सीटियाँ बजाएँ, सावधानी से बढ़ें, और उससे पहले रुकने को तैयार रहें।',
  'caution.local': '{{place}} पर सतर्कता: {{cause}}।',
  'caution.local.speed': '{{place}} पर सतर्कता, {{speedKmph}} किमी/घंटा: {{cause}}।',
  'memo.issue':
    'मेन लाइन पर खड़ी गाड़ी {{train}} के लोको पायलट को {{form}} नं. {{serial}} दिया गया: {{awaits}} मिलने तक गाड़ी न चलाएँ।',
  'form.print': 'प्रविष्टि {{entry}} के फ़ॉर्म की मूल प्रति छापी गई।',
  'form.print.reprint': 'प्रविष्टि {{entry}} का फ़ॉर्म दोबारा छापा गया (रीप्रिंट)।',

  'train.depart': '{{run}} {{when}} छूटी।',
  'train.depart.was-open':
    'अब इससे केवल यही लाइन घिरी है। इसका प्रस्थान पहले दर्ज था तो यह उसका सुधार है; यह दूसरी गाड़ी हो तो इसे अलग नंबर से दर्ज करें, और पहली को फिर उस लाइन पर दर्ज करें जिससे वह गई।',
  'train.admit': 'इसे पायलट करके अंदर लाना है।',
  'train.arrive': '{{run}} {{when}} पूरी आ गई।',
  'train.arrive.incomplete':
    '{{run}} {{when}} आई। इसे पूरा नहीं देखा गया, इसलिए इससे कोई लाइन खाली नहीं होती।',
  'train.return': '{{run}} {{when}} मेरे स्टेशन पर पूरी लौट आई। कारण: {{reason}}।',
  'train.return.answer': 'गाड़ी {{train}} लौट आई है, और {{line}} लाइन अब उससे घिरी नहीं है।',

  'gate.inform': 'इकहरी लाइन संचालन लागू नहीं है: हर गाड़ी अपनी सामान्य लाइन से चलेगी।',
  'gate.inform.right-line':
    'सभी अप और डाउन गाड़ियाँ {{line}} लाइन से चलेंगी। सही लाइन संचालन लागू है: पहले {{direction}} गाड़ियाँ आएँगी।',
  'gate.inform.wrong-line':
    'सभी अप और डाउन गाड़ियाँ {{line}} लाइन से चलेंगी। गलत लाइन संचालन लागू है: इस पर {{direction}} गाड़ियाँ आएँगी। फाटक सिगनल लाल रखें और हर गाड़ी को हाथ सिगनल से पास करें।',
  'gate.inform.answer': '{{working}} नोट किया।',
  'gate.advise': '{{side}} की ओर से आ रही {{run}} के लिए फाटक {{gate}} बंद करके लॉक करें।',
  'gate.advise.wrong-line': 'फाटक सिगनल लाल रखें और हाथ सिगनल दिखाएँ।',
  'gate.advise.answer': 'फाटक {{gate}} गाड़ी {{train}} के लिए बंद और लॉक है।',
  'gate.release': 'फाटक {{gate}} को अब गाड़ी {{train}} के लिए बंद रखना ज़रूरी नहीं है।',
  'gate.release.answer': 'फाटक अब गाड़ी {{train}} के लिए रोका हुआ नहीं है।',
  'gate.unreachable':
    'फाटक {{gate}} से संपर्क नहीं हो रहा: {{reason}}। प्रस्ताव: हर गाड़ी को सतर्कता आदेश दें।',
  'gate.unreachable.answer': 'हर गाड़ी को फाटक {{gate}} के लिए सतर्कता आदेश दिया जाएगा।',
  'gate.defective':
    'फाटक {{gate}} खराब है: {{reason}}। इसे हर गाड़ी के लिए प्राइवेट नंबर लेकर बंद करना होगा। बंद न रखा जा सके तो खतरा घोषित करें।',
  'gate.restore': 'फाटक {{gate}} ठीक कर दिया गया है। संदर्भ: {{reference}}।',
  'gate.restore.answer': 'फाटक {{gate}} फिर ठीक है।',
  'gate.passed': '{{when}} गाड़ी {{train}} फाटक {{gate}} से गुज़री।',
  'gate.open': 'फाटक {{gate}} के सड़क के लिए खुलने की सूचना मिली।',

  'danger.raise': 'खतरा: {{reason}}। कोई गाड़ी सेक्शन में प्रवेश न करे।',
  'danger.clear': 'लाइन सुरक्षित है। प्रस्ताव: खतरा हटाएँ।',
  'danger.clear.trains': 'सेक्शन में चालू गाड़ियाँ: {{trains}}।',
  'danger.clear.answer': 'लाइन सुरक्षित है, और खतरा हटा दिया गया।',

  refused: '{{rule}} के अंतर्गत अस्वीकृत: {{attempt}} ({{code}})।',
  'register.diverged':
    'खतरा: {{seenBy}} ने प्रविष्टि {{seq}} देखी है जो इस रजिस्टर में नहीं है, इसलिए गाड़ियाँ बिना दर्ज हुए चली हो सकती हैं। दोनों स्टेशन मास्टरों के गाड़ियाँ बताने तक सेक्शन बंद है।',
  'register.restored':
    'खतरा: यह रजिस्टर {{date}} को {{time}} बजे लिए गए बैकअप से बहाल किया गया है, इसलिए गाड़ियाँ बिना दर्ज हुए चली हो सकती हैं। दोनों स्टेशन मास्टरों के गाड़ियाँ बताने तक सेक्शन बंद है।',
  'network.changed': 'नेटवर्क फ़ाइल से इस सेक्शन का विवरण बदल गया है। इसकी नियम पुस्तिका {{rulebook}} है।',
};
