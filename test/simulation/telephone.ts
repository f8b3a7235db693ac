/** One SM says what he has entered, and the other takes it down if he hears it. */
import { isSpoken } from '../../protocol/procedures/alone/spoken.js';

const isListening = ({ device }) => device.log?.state.alone.contact === 'telephone';

export const canTalk = (master) =>
  master.world.hasTelephone && isListening(master) && isListening(master.other);

/** Each log has its own id for a message, so he goes by what it was about. */
function messageMeant(listener, { type, from, data }) {
  const isSame = (each) =>
    each.type === type &&
    each.from === from &&
    ['train', 'method', 'line', 'km'].every((field) => each.data[field] === data[field]);
  return listener.state.messages.findLast(isSame)?.id;
}

export async function takeDown(listener, speaker, words) {
  const receipt = await listener.device.log.from(speaker).send(words);
  if (receipt.code === 'INVALID') listener.world.tell(`${words.type}: ${receipt.message}`);
  return receipt.ok;
}

export async function speak(speaker, before, body) {
  const { world, other, post } = speaker;
  const words = { ...body, run: undefined, checks: body.irregular && body.checks };
  const isSaid = isSpoken(before.layout, other.post, post, body.type);
  if (!isSaid || body.type === 'offline.strike' || !isListening(speaker)) return;
  if (!world.hasTelephone || !other.device.desk) return;
  if (world.chance.odds(speaker.device.lossShare)) {
    world.hasTelephone = false;
    return world.note('words lost', body.type);
  }
  if (body.type === 'train.depart') other.heardOf.add(body.train);
  if (!isListening(other) && !other.hasLostLog && world.chance.odds(0.7)) {
    await other.tries({ type: 'alone.begin', contact: 'telephone' });
  }
  if (!isListening(other)) return;
  if (body.re) {
    const message = before.messages.find(({ id }) => id === body.re);
    words.re = messageMeant(other, message);
    if (!words.re) return;
  }
  await takeDown(other, post, words);
}
