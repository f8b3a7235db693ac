/** Defective signals, and signals passed at on. */
import type { Chapter } from '../../translation.js';

export const signals: Chapter = {
  entries: {
    'signal.defective': '{{form}} నం. {{serial}}. {{about}} {{fault}}: {{reason}}.',
    'signal.defective.stuck-off': 'దాని లైట్ ఆర్పండి లేదా కప్పండి; దాని అడుగున స్టాప్ హ్యాండ్ సిగ్నల్ ఏర్పాటు చేయండి.',
    'signal.defective.tell': 'సిగ్నల్ సిబ్బందికి తెలియజేయండి.',
    'signal.advise': '{{about}} {{fault}}.',
    'signal.advise.answer': 'నోట్ చేసుకున్నాను: {{about}} {{fault}}.',
    'signal.restore': '{{about}} బాగు చేయబడింది. ఆధారం: {{reference}}.',
    'signal.restore.answer': '{{about}} మళ్లీ సరిగ్గా ఉంది.',
    'signal.passed': '{{when}} రైలు {{train}}, {{about}} ను "ఆన్" (ఎరుపు)లో దాటి, ఆగింది.',
    'signal.passed.fouls': 'ప్రమాదం: అది అనుమతి లేకుండా సెక్షన్‌లోకి ప్రవేశించింది.',
    'train.restart': 'మెమోపై గార్డ్ కౌంటర్ సంతకం చేయాలి.',
    'train.set-back': 'రైలు {{train}} ను {{about}} వెనుకకు సెట్ బ్యాక్ చేశారు.',
    'train.set-back.answer': 'నోట్ చేసుకున్నాను: రైలు {{train}} సిగ్నల్ వెనుక ఉంది.',
    'authority.issue.signals':
      'ఇది "ఆన్" (ఎరుపు)లో ఉన్న ఈ సిగ్నళ్లకు వర్తిస్తుంది: {{signals}}. పాయింట్లపై ఫారంలోని వేగ పరిమితిని పాటించండి.',
    'caution.last-stop-signal':
      'లాస్ట్ స్టాప్ సిగ్నల్ నుండి తర్వాతి ఆటోమేటిక్ స్టాప్ సిగ్నల్ చేరే వరకు, అది ఏమి చూపినా, గంటకు {{speedKmph}} కి.మీ. మించకండి.',
  },
  refusals: {
    'no-signals':
      'నెట్‌వర్క్ ఫైల్‌లో ఈ సెక్షన్ సిగ్నళ్లు లేవు. వాటిని చేర్పించండి. అప్పటి వరకు ఫెయిల్యూర్ వర్కింగ్‌కు అంగీకారం తీసుకోండి, లేదా ప్రమాదం ప్రకటించండి.',
    'no-such-signal': 'నెట్‌వర్క్ ఫైల్‌లో ఈ సెక్షన్‌కు సిగ్నల్ {{signal}} లేదు. వీటిలో ఒకటి చెప్పండి: {{signals}}.',
    'signal-not-defective':
      'సిగ్నల్ {{signal}} లో లోపం ఉన్నట్లు నమోదు కాలేదు. అది ఫెయిల్ అయి ఉంటే, ముందు రిపోర్ట్ చేయండి.',
    'signal-not-advised':
      'సిగ్నల్ {{signal}} లో లోపం ఉంది. దాని గురించి {{post}} మెసేజ్ పంపి, వెనుక స్టేషన్ అంగీకరించే వరకు ఆగండి.',
    'not-an-approach-signal':
      'సిగ్నల్ {{signal}} అప్రోచ్ సిగ్నల్ కాదు. రైలు ఏ అథారిటీతో బయలుదేరుతుందో దానితోనే దీన్ని దాటుతుంది.',
    'signal-not-obeyed': 'రైలు {{train}} కు, దాని లైన్‌పై దాని దిశలో, ఆ సిగ్నల్ వర్తించదు. రైలు సరిచూడండి.',
    'already-let-past':
      'రైలు {{train}} కు సిగ్నల్ {{signal}} దాటడానికి ఇప్పటికే అనుమతి ఇచ్చారు. అది చేరే వరకు ఆగండి.',
    'no-overrun':
      'రైలు {{train}} ఏ సిగ్నల్‌నూ "ఆన్" (ఎరుపు)లో దాటినట్లు నమోదు కాలేదు. దాటి ఉంటే, ముందు రిపోర్ట్ చేయండి.',
    'restart-needed':
      'రైలు {{train}} సిగ్నల్ {{signal}} ను "ఆన్" (ఎరుపు)లో దాటింది. గార్డ్ కౌంటర్ సంతకం చేసిన మెమోతో దాన్ని మళ్లీ నడపండి, లేదా సెట్ బ్యాక్ చేయించండి.',
  },
  checks: {
    'points-inspected': 'సిగ్నల్ డిటెక్ట్ చేసే పాయింట్లు సెట్, క్లాంప్, ప్యాడ్‌లాక్ చేసి ఉండటం నేను స్వయంగా చూశాను',
    'signal-conditions-met': 'సిగ్నల్ "ఆఫ్" చేయడానికి కావలసిన షరతులన్నీ నెరవేరాయి',
    'hand-signal-posted': 'హ్యాండ్ సిగ్నల్ చూపడానికి యూనిఫాంలో ఉన్న రైల్వే ఉద్యోగి తన స్థానంలో ఉన్నారు',
    'stuck-signal-covered': '"ఆఫ్"లో నిలిచిపోయిన సిగ్నల్ ఆర్పి లేదా కప్పి ఉంది, దాని అడుగున స్టాప్ హ్యాండ్ సిగ్నల్ ఉంది',
    'safe-to-restart': 'రైలు మళ్లీ బయలుదేరడానికి అంతా సురక్షితం',
    'guard-countersigns': 'లోకో పైలట్‌కు మెమో ఇచ్చే ముందు గార్డ్ దానిపై కౌంటర్ సంతకం చేయాలి',
    'behind-signal': 'రైలు మొత్తం తిరిగి సిగ్నల్ వెనుకకు వచ్చింది',
  },
  alerts: {
    'reason.signal.passed': 'రైలు {{train}} సిగ్నల్ {{signal}} ను "ఆన్" (ఎరుపు)లో దాటింది',
  },
  terms: {
    signal: '{{station}} {{signalKind}} సిగ్నల్ {{number}}',
    'signal.starter': 'స్టార్టర్',
    'signal.intermediate-starter': 'ఇంటర్మీడియట్ స్టార్టర్',
    'signal.advanced-starter': 'అడ్వాన్స్‌డ్ స్టార్టర్',
    'signal.ibs': 'ఇంటర్మీడియట్ బ్లాక్',
    'signal.outer': 'ఔటర్',
    'signal.home': 'హోమ్',
    'signal.routing-home': 'రూటింగ్ హోమ్',
    'fault.failed': 'లో లోపం ఉంది',
    'fault.stuck-off': '"ఆఫ్"లో నిలిచిపోయింది',
    'form.Restart memo': 'రీస్టార్ట్ మెమో',
    'form.Failure register': 'ఫెయిల్యూర్ రిజిస్టర్',
    'act.signal.defective': 'సిగ్నల్ లోపం రిపోర్ట్',
    'act.signal.advise': 'సిగ్నల్ లోపం గురించి సూచన',
    'act.signal.restore': 'సిగ్నల్ బాగైందని సమాచారం',
    'act.signal.authorise': 'సిగ్నల్ దాటడానికి అథారిటీ ఇవ్వడం',
    'act.signal.passed': 'సిగ్నల్‌ను "ఆన్"లో దాటిందని రిపోర్ట్',
    'act.train.restart': 'రైలును మళ్లీ నడపడం',
    'act.train.set-back': 'సెట్ బ్యాక్ రిపోర్ట్',
  },
};
