/** The demo as a process of its own, and SDK clients at its posts. */
import { expect, onTestFinished } from 'vitest';
import { connect, Training } from '../../client-sdk/index.js';
import { trainsInCharge } from '../../protocol/index.js';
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
  expect(receipt, receipt.message).toMatchObject({ ok: true });
  return receipt;
}

/** Trains are running, and one may come in between reading the list and naming it. */
export async function takeDuty(section, post) {
  const trains = trainsInCharge(section.state, post);
  const receipt = await section.send({ type: 'duty.take', trains });
  if (receipt.code === 'HANDOVER_INCOMPLETE') return takeDuty(section, post);
  expect(receipt, receipt.message).toMatchObject({ ok: true });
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

/**
 * Does only what the guide shows: presses or fills in the outlined control, with the words that it
 * suggests, until its hint is `last`. Gives the hints that had something to press.
 */
export async function followGuide(page, last, beforeEach) {
  const followed = [];
  for (;;) {
    const seen = await page.waitForFunction((last) => {
      const { hint } = document.querySelector('[data-hint]')?.dataset ?? {};
      const control = document.querySelector('[data-meant]:not([aria-disabled="true"])');
      if (hint === last) return { hint };
      if (!hint || !control) return false;
      if (control.type !== 'text') return { hint, control };
      const shown = control.name === 'readBack' ? '[data-pn]' : `[data-for="${control.name}"]`;
      return { hint, control, words: document.querySelector(shown).textContent };
    }, last);
    const { hint, words } = await seen.evaluate(({ hint, words }) => ({ hint, words }));
    if (hint === last) return followed;
    if (followed.at(-1) !== hint) followed.push(hint);
    await beforeEach?.(hint);
    const control = await seen.getProperty('control');
    await (words === undefined ? control.click() : control.fill(words)).catch(async (error) => {
      // The desk may move on before the hand arrives. A person would look again.
      if (await control.evaluate((each) => each.isConnected)) throw error;
    });
    await page.waitForFunction(
      (control) => !control.isConnected || !control.matches('[data-meant]'),
      control,
    );
  }
}
