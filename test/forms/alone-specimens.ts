/** One of each form for working without the server, as a log or register and the entry that makes it. */
import { byTelephone, tslByTelephone } from '../rules/alone-scenarios.js';
import { block, DOWN, DOWN_2, UP, UP_2, type Fields } from '../rules/scenarios.js';
import { alone, carry, restore, runWithout, type Log } from '../support/log.js';
import { directoryOf, Section, X, Y } from '../support/section.js';
import { signalledNetwork, type Specimen } from './failure-specimens.js';
import { lastOf } from './support.js';

export const ENGINE = '90001';

export function registerOf(id: string, rulebook?: string, network = signalledNetwork(rulebook)) {
  return new Section(id, directoryOf(network)).staffed();
}

export function blocked(register: Section): Section {
  block(register, 'up');
  return register;
}

/** The logs of the SM who sends up trains, and of the other. */
export function cutOff(register: Section, contact = 'none'): [Log, Log] {
  const { from, to } = register.state.layout;
  return [alone(register, `sm:${from.code}`, contact), alone(register, `sm:${to.code}`, contact)];
}

export const made = (log: Log, type: string, fields: Fields): Specimen => ({
  section: log,
  seq: log.own(type, fields).seq,
});

/** The second of two trains on a double line. */
export function following(register: Section, fields: Fields = {}): Specimen {
  const [near] = cutOff(register);
  near.own('interruption.authorise', { train: UP });
  near.own('train.depart', { train: UP });
  return made(near.wait(30), 'interruption.authorise', { train: UP_2, ...fields });
}

export const opening = (register: Section, asks = 2): Specimen =>
  made(cutOff(register)[0], 'interruption.carry', { train: ENGINE, asks });

/** The vehicle has opened communication, asking for two trains. */
export function opened(register: Section): [Log, Log] {
  const [near, far] = cutOff(register);
  carry(near, far, { train: ENGINE, asks: 2 });
  return [near, far];
}

export const replying = (register: Section, fields: Fields = {}): Specimen =>
  made(opened(register)[1], 'interruption.carry', { train: DOWN, asks: 1, ...fields });

/** The first of the two trains that were asked for. */
export function leading(register: Section): Specimen {
  const [near, far] = opened(register);
  carry(far, near, { train: DOWN, asks: 0 });
  return made(near, 'interruption.authorise', { train: UP, follower: UP_2 });
}

export function lastOfTwo(register: Section): Specimen {
  const near = leading(register).section as Log;
  near.own('train.depart', { train: UP });
  return made(near.wait(30), 'interruption.carry', { train: UP_2, asks: 0 });
}

function sighted(): Specimen {
  const [, far] = cutOff(blocked(registerOf('X-Y')));
  far.own('interruption.sight', { train: ENGINE, line: 'down' });
  return made(far, 'train.admit', { train: ENGINE });
}

/** A train has run each way, and both logs are in the register. */
export function uploaded(): Section {
  const register = registerOf('X-Y');
  const [near, far] = cutOff(register);
  runWithout(near, far, 'interruption.authorise', { train: UP });
  runWithout(far, near, 'interruption.authorise', { train: DOWN_2 });
  near.close();
  far.close();
  return register;
}

export const uploadOf = (section: Section, type: string, post = X): Specimen => ({
  section,
  seq: section.entries.findLast(({ data, by }) => data.made?.type === type && by.post === post).seq,
});

function restored(type: string): Specimen {
  const section = uploaded();
  restore(section, X, Y);
  return { section, seq: lastOf(section, type).seq };
}

export const ALONE_SPECIMENS: Record<string, () => Specimen> = {
  'T/C 602': () => following(registerOf('X-Y')),
  'T/B 912': () => following(registerOf('Y-Z')),
  'Annexure A': () => following(registerOf('Y-Z', 'appendix-e')),
  'T/B 602 single line': () => opening(registerOf('W-X')),
  'T/B 602 wrong line': () => opening(blocked(registerOf('X-Y'))),
  'T/B 602 under Appendix E': () => opening(blocked(registerOf('Y-Z', 'appendix-e'))),
  'T/H 602 with both messages': () => replying(blocked(registerOf('X-Y'))),
  'T/G 602 with a follower': () => leading(blocked(registerOf('X-Y'))),
  'T/G 602 under Appendix E': () => lastOfTwo(blocked(registerOf('Y-Z', 'appendix-e'))),
  'T/510 with no Line Clear': sighted,
  'T/I 602 message': () => restored('restoration.propose'),
  'T/I 602 answer': () => restored('message.accept'),
};

/** The last such entry that one of an episode's SMs made himself, in his own log. */
const ownIn = (episode: typeof byTelephone, end: number, type: string) => (): Specimen => {
  const section = episode(signalledNetwork()).logs[end];
  const isOwn = (entry): boolean => entry.type === type && entry.by.post === section.post;
  return { section, seq: section.entries.findLast(isOwn).seq };
};

export const TELEPHONE_SPECIMENS: Record<string, () => Specimen> = {
  'T/A 1425 by telephone': ownIn(tslByTelephone, 0, 'line-clear.ask'),
  'T/B 1425 by telephone': ownIn(tslByTelephone, 1, 'line-clear.grant'),
  'T/C 1425 by telephone': ownIn(byTelephone, 0, 'authority.issue'),
  'T/D 602 by telephone': ownIn(tslByTelephone, 0, 'authority.issue'),
  'T/510 by telephone': ownIn(tslByTelephone, 1, 'train.admit'),
  'message by telephone': ownIn(tslByTelephone, 0, 'working.propose'),
  'answer by telephone': () => {
    const section = tslByTelephone(signalledNetwork()).logs[1];
    const { seq } = section.entries.find(({ data }) => data.answers?.type === 'working.propose');
    return { section, seq };
  },
};
