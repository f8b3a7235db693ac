import type { Table } from '../translation.js';

/** By the alert's kind, with the reasons of the dangers that the engine words. */
export const alerts: Table = {
  danger: 'खतरा: {{reason}}।',
  'reason.register.diverged': 'रजिस्टर से प्रविष्टियाँ खो गई हैं',
  'reason.register.restored': 'रजिस्टर बैकअप से बहाल किया गया है',
  'reason.train.depart': 'गाड़ी {{train}} अनियमित रूप से छूटी: {{irregular}}',
  'reason.train.arrive': 'गाड़ी {{train}} अनियमित रूप से आई: {{irregular}}',
  obstructed: 'गाड़ी {{train}} सेक्शन में {{line}} लाइन पर है, जो किमी {{km}} पर अवरुद्ध है।',
  overdue: '{{departedAt}} बजे छूटी गाड़ी {{train}} समय बीतने पर भी नहीं पहुँची।',
  unanswered: '{{post}} ने {{sentAt}} बजे के संदेश ({{act}}) का उत्तर नहीं दिया।',
  'pn-misses': '{{post}} ने प्राइवेट नंबर हर बार गलत दोहराया।',
  'not-connected': '{{post}} ड्यूटी पर हैं, पर कनेक्ट नहीं हैं।',
  'not-restored':
    'इस सेक्शन के एक सिरे ने सर्वर के बिना काम किया है। जब तक स्टेशन मास्टर बहाली के संदेश का आदान-प्रदान न कर लें, कोई नई अनुमति नहीं दी जाएगी।',
};
