const pages = {
  'demo.headline': 'Both ends of a block section, on one live register',
  'demo.what':
    'Here the Station Masters, gatemen and controller of an Indian Railways line pass trains to one another, and every step is checked against the rules. Simulated colleagues work each post until you take it.',
  'demo.disclaimer':
    'For training. The main-line stations are real; the trains, gates and staff are invented, and nothing is kept.',
  'demo.sketch': 'A train goes round a broken rail, over the other line',
  'demo.sketch.break': 'Broken rail',
  'demo.sketch.way': 'Temporary single line working',
  'demo.door': 'Back to the front door',
  'demo.signing-in': 'Your colleague is handing over…',
  'demo.no-server': 'The demo does not answer. If it has stopped, start it again with “npm start”.',

  'demo.posts': 'Take any post',
  'demo.posts.how': 'Choose a station or a gate. Its colleague stands down until you leave.',
  'demo.post.sm': 'Station Master, {{place}}',
  'demo.post.gate': 'Gateman, {{place}}',
  'demo.post.controller': 'Section controller',
  'demo.post.inspector': 'Inspector',
  'demo.taken': '{{post}} (a person is here)',
  'demo.lineside': 'Outside',
  'demo.colleagues': 'Simulated colleagues work the other posts.',
  'demo.standing': 'Train {{train}} stands ready to go to {{station}}.',

  'demo.side': 'Watch four posts side by side',
  'demo.side.how': 'Watch a message leave one screen and reach another.',
  'demo.side.take': 'Take this post',
  'demo.side.give': 'Hand it back',
  'demo.side.silent': 'The gateman’s phone is off.',
};

const troubles = {
  'demo.troubles': 'Cause trouble',
  'demo.troubles.how': 'Colleagues deal with it by the rules. Take a post nearby to join in.',
  'demo.troubled': 'Trouble',
  'demo.trouble.section': 'Section',
  'demo.trouble.in': '{{section}} (in trouble)',
  'demo.trouble.mending': 'Put right. The staff are restoring normal working.',
  'demo.trouble.barred.episode': 'Not while the guided episode has this section.',
  'demo.trouble.barred.person': 'Not while a person works this gate.',
  'demo.trouble.obstruction.cause': 'Obstruct a line',
  'demo.trouble.obstruction.mend': 'Mend the line',
  'demo.trouble.obstruction.active': 'A line is obstructed.',
  'demo.trouble.obstruction.effect': 'Trains share the other line, if there is one.',
  'demo.trouble.instrument.cause': 'Fail the block instrument',
  'demo.trouble.instrument.mend': 'Mend the block instrument',
  'demo.trouble.instrument.active': 'The instrument has failed.',
  'demo.trouble.instrument.effect': 'Line Clear is given on paper.',
  'demo.trouble.silence.cause': 'Silence the gateman of {{gate}}',
  'demo.trouble.silence.mend': 'Reconnect the gateman of {{gate}}',
  'demo.trouble.silence.active': 'The gateman is cut off.',
  'demo.trouble.silence.effect': 'After a minute, trains are cautioned.',
};

const guide = {
  'demo.guide': 'Guide',
  'demo.guide.start': 'Start the guided episode',
  'demo.guide.what':
    'You are a Station Master, and a rail has broken. It takes five minutes, and no railway knowledge.',
  'demo.guide.clearing': 'Clearing the section for you…',
  'demo.guide.step': 'Step {{step}} of {{of}}',
  'demo.guide.waiting': 'Sent. Waiting for {{post}}.',
  'demo.guide.why': 'Why:',
  'demo.guide.again': 'Start again',
  'demo.guide.leave': 'Leave',
  'demo.guide.type': 'Type {{value}}',

  'demo.part.protect': 'Protect the line',
  'demo.part.single': 'Begin single line working',
  'demo.part.turn': 'Turn the line',
  'demo.part.train': 'Send a wrong-line train',
  'demo.part.restore': 'Restore normal working',

  'demo.type.cause': 'Broken rail',
  'demo.type.source': 'Keyman’s memo',
  'demo.type.certificate': 'Memo 31',
  'demo.type.spoiled': 'Line Clear spoiled',

  'demo.after.tsl': 'The controller has sanctioned it.',
  'demo.after.reopen': 'The train has arrived complete.',
  'demo.after.normal': 'The controller has sanctioned normal working.',
  'demo.words': 'Railway words',
  'demo.words.up':
    'Up and Down are the two directions. Each usually has a line of its own, and on the other it is a wrong-line train.',
  'demo.words.tsl':
    'TSL, temporary single line working, runs both directions over one line while the other is blocked.',
  'demo.words.pn':
    'A Private Number (PN) is a short number by which a person vouches for a message.',
  'demo.words.instrument':
    'The block instrument is the machine on which Line Clear is usually given. In TSL it is locked, and messages take its place.',
  'demo.words.people':
    'A keyman walks the track each day. The SSE (P.Way) is the engineer in charge of it. RGP and ZN are the two stations’ codes.',
  'demo.words.rules':
    'GR and SR number the railway’s General and Subsidiary Rules. LR numbers this product’s own.',

  'demo.finish': 'The line is back to normal',
  'demo.finish.what': 'You took a train round a broken rail, with both ends agreed at every step.',
  'demo.finish.register':
    'It made {{entries}} entries in the register. Close this to read them, and to open their forms.',
  'demo.finish.explore': 'Try another post',
};

/** For each step of the guide: what to do, and why the rule wants it. */
const hints = {
  'demo.hint.duty':
    'You are the Station Master of {{here}}. Press “Take duty”. A violet outline always shows what is next.',
  'demo.why.duty': 'One named person holds a post at a time, and answers for each entry. (LR 2)',
  'demo.hint.block':
    'A keyman reports a broken rail. Press “Block a line”, choose the up line, and say where and why.',
  'demo.why.block': 'Making things safer takes one person, and acts at once. (SR 6.02.1(2))',
  'demo.hint.sanction': 'Waiting for the controller to sanction single line working.',
  'demo.why.sanction': 'Two stations may not begin it on their own. (SR 6.02.1(1))',
  'demo.hint.tsl':
    'Propose single line working on the down line to {{there}}: tick each check, fill in the fields, and press “Propose”.',
  'demo.why.tsl': 'Both ends must agree before two directions share one line. (SR 6.02.1(7))',
  'demo.hint.inform-tsl':
    'Tell your gateman, who guards the road crossing, of single line working.',
  'demo.why.inform-tsl': 'He must know that every train now uses one line. (SR 6.02.1(8))',
  'demo.hint.wrong-line':
    'An up train must use the down line. Type its number, tick the check, and propose wrong-line working.',
  'demo.why.wrong-line': 'The line faces one way at a time, and both ends turn it. (SR 6.02.1(9))',
  'demo.hint.inform-wrong-line': 'Tell your gateman again, now of wrong-line working.',
  'demo.why.inform-wrong-line': 'Trains will come from the side he does not expect. (SR 6.02.1(9))',
  'demo.hint.advise': 'Have your gate closed for the train.',
  'demo.why.advise': 'Every gate is locked before a wrong-line train is let in. (SR 6.02.1(10))',
  'demo.hint.ask':
    'Ask {{there}} for Line Clear, his permission to send the train. Quote the Private Number (PN) of the last one.',
  'demo.why.ask': 'Only you two know that number, so it proves who is asking. (SR 6.02.1(5))',
  'demo.hint.grant': 'Waiting for {{there}} to close his gate, set his points and give Line Clear.',
  'demo.why.grant': 'No train enters until the far end has said that it may. (SR 6.02.1(10))',
  'demo.hint.read-back':
    '{{there}} has given Line Clear. Type the Private Number shown, and confirm.',
  'demo.why.read-back': 'Reading it back shows that the right message was heard. (LR 5)',
  'demo.hint.authority': 'Tick the check, and issue the driver’s written authority.',
  'demo.why.authority': 'No signal can send him onto the wrong line. (SR 6.02.1(13))',
  'demo.hint.depart':
    'Look over the driver’s form and close it. Then report that the train has left.',
  'demo.why.depart': 'The line stays held for this train until it is seen to arrive. (GR 8.01)',
  'demo.hint.run':
    'The train is running. Waiting for it to pass the gates and arrive at {{there}}.',
  'demo.why.run': 'Only a train that is seen to be whole frees the line. (SR 14.10)',
  'demo.hint.reopen': 'The rail is mended. Reopen the up line, on the engineer’s certificate.',
  'demo.why.reopen': 'Lifting a block takes a certificate and both ends. (SR 6.02.1(17))',
  'demo.hint.sanction-normal': 'Waiting for the controller to sanction normal working.',
  'demo.why.sanction-normal': 'He sanctioned the change, so he sanctions its end. (LR 8)',
  'demo.hint.normal': 'Propose normal working, naming the last train.',
  'demo.why.normal': 'Both ends must agree that no train is still out. (SR 6.02.1(17))',
  'demo.hint.inform-normal': 'Tell your gateman that working is normal again.',
  'demo.why.inform-normal': 'No train may go until every gate has been told. (SR 6.02.1(17))',

  'demo.hint.danger': 'A danger has stopped the section. To go on, tick the check and clear it.',
  'demo.why.danger': 'One person can stop the section, but it takes two to start it. (LR 7)',
  'demo.hint.answer': 'A message waits for you. Read its Private Number back, and accept it.',
  'demo.why.answer': 'A message counts only when it is answered. (LR 4)',
  'demo.hint.cancel': 'That Line Clear is spoiled. Cancel it, and you can ask again.',
  'demo.why.cancel': 'It holds the line until both ends have cancelled it. (GR 14.22)',
  'demo.hint.release': 'Release your gate from the train that is no longer coming.',
  'demo.why.release': 'A gateman may not open until you free him. (Appendix II, Annexure IV(2))',
  'demo.hint.other-line': 'The down line is blocked, and this episode needs it. Reopen it.',
  'demo.why.other-line': 'Lifting a block takes a certificate and both ends. (LR 6)',
  'demo.handed-back': 'This post has gone back to its colleague.',
  'demo.take-again': 'Take it again',
};

export const demo = { ...pages, ...troubles, ...guide, ...hints };
