/** The demo as a process of its own, and SDK clients at its posts. */
import { expect, onTestFinished } from 'vitest';
import { connect, Training } from '../../client-sdk/index.js';
import { launch } from './process.js';

export async function startDemo(speed = 20) {
  const demo = launch(['demo', '--port', '0', '--speed', String(speed)]);
  const [, url] = await demo.prints(/served at (\S+)\n/);
  const training = new Training(url);
  onTestFinished(async () =>
    expect(await demo.stop('SIGINT')).toMatchObject({ code: 0, stderr: '' }),
  );

  async function join(token, id = 'RGP-ZN') {
    const client = await connect({ url, token });
    onTestFinished(() => client.close());
    const entries = [];
    const section = await client.join(id, { on: { entry: (entry) => entries.push(entry) } });
    return { client, section, entries };
  }

  return {
    url,
    training,
    join,
    take: async (post, id) => join(await training.signIn({ post }), id),
    inspect: async (id) => join(await training.signIn({ post: 'inspector:MAIN' }), id),
  };
}

export const holderOf = ({ state }, post) => state.duty.find((duty) => duty.post === post)?.staff;

/** Waits until the engine offers a command, then gives it with its checks. */
export async function act(section, type, written = {}) {
  const { command, checks } = await section.until(() =>
    section.actions().find((action) => action.type === type && action.possible),
  );
  const fields = typeof written === 'function' ? written(command) : written;
  const receipt = await section.send({ ...command, checks, ...fields });
  expect(receipt).toMatchObject({ ok: true });
  return receipt;
}

/** Resolves when a train that enters from now on, and passes the test, has arrived. */
export async function trainThrough(section, isMeant = () => true) {
  const since = section.state.seq;
  const train = await section.until(({ state }) =>
    state.trains.find((each) => each.departure?.seq > since && isMeant(each)),
  );
  await section.until(({ state }) => !state.trains.some(({ run }) => run === train.run));
  return train;
}
