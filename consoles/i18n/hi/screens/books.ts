/** Hindi. This translation is machine-made, and awaits a railway's review. */
import type { books as english } from '../../en/books.js';

export const books: Record<keyof typeof english, string> = {
  correct: 'सुधारें',
  'correct.entry': '{{section}} की प्रविष्टि {{seq}} सुधारें',
  'correct.frees-nothing':
    'सुधार से केवल रिकॉर्ड ठीक होता है। इससे कोई लाइन खाली नहीं होती, और कोई गाड़ी, फाटक या संचालन नहीं बदलता।',
  'correct.way.cancel': 'गाड़ी नहीं जाएगी तो दूसरे स्टेशन मास्टर की सहमति चाहिए: “{{act}}”।',
  'correct.way.return': 'प्रस्थान दर्ज है, पर पूरी गाड़ी अपने ही स्टेशन पर है: “{{act}}”।',
  'correct.way.arrive': 'पूरी गाड़ी पहुँच गई है तो वहाँ के स्टेशन मास्टर लाइन खाली करते हैं: “{{act}}”।',
  'correct.way.danger': 'लाइन खाली दिखती है पर शायद खाली नहीं है, तो पहले यह करें: “{{act}}”।',
  'correct.public':
    'पुरानी प्रविष्टि पढ़ी जा सकेगी। आपका लिखा सेक्शन के सभी पद पढ़ सकते हैं, इसलिए कोई प्राइवेट नंबर न लिखें।',
  struck: 'काटी गई',
  'struck.reads': 'सही यह है:',
  'struck.out': 'काट दी गई।',
};
