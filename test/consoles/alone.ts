/** SMs at real consoles while the server is gone. What one reads out, the other types. */
import { expect } from 'vitest';
import { until } from '../../load-tests/rig/index.js';
import { fetchEntries } from '../support/actor.js';
import { serve } from '../support/process.js';
import { scratch } from '../support/scratch.js';
import { INSPECTOR } from '../support/section.js';
import { button, consoleOf, fillIn, linkIs, Master, sees, submit } from './people.js';

/** A server process that can be killed, and started again at the same address. */
export async function startServer() {
  const data = scratch();
  let running = await serve(data);
  const { url, port } = running;
  return {
    url,
    data,
    stop: () => running.stop('SIGKILL'),
    start: async () => void (running = await serve(data, { port })),
  };
}

export class Keeper extends Master {
  /** Waits until the device could open this console, as it now is, with no server. */
  async isRemembered() {
    await this.page.locator('html[data-offline="ready"]').waitFor();
    const [section, seq] = (await this.latest()).split(' ');
    await until('the memory', () =>
      this.page.evaluate(
        ([section, seq]) =>
          new Promise((resolve) => {
            indexedDB.open('lineclear').onsuccess = ({ target: { result: database } }) => {
              const reading = database.transaction('memories').objectStore('memories').getAll();
              reading.onsuccess = () => {
                database.close();
                resolve(reading.result.some(({ sections }) => sections[section].head.seq >= seq));
              };
            };
          }),
        [section, Number(seq)],
      ),
    );
  }

  latest() {
    return this.page.locator('[data-entry]').first().getAttribute('data-entry');
  }

  async reloads() {
    await this.page.reload();
    await this.panel.waitFor();
  }

  /** From the dialog that is open. */
  async chooses(contact) {
    await this.dialog.getByRole('radio', { name: this.words[`alone.case.${contact}`] }).check();
    await this.completes();
    await sees(this.panel.locator('.log-mark'), this.words[`alone.case.${contact}`]);
  }

  async goesAlone(contact) {
    await linkIs(this.page, 'stale');
    await button(this.panel, this.words['act.alone.begin']).click();
    await this.chooses(contact);
  }

  /** Brings up the step of this type, from among those that wait under the large one. */
  async turnsTo(type) {
    const waiting = this.panel.locator(`.choices [data-action="${type}"]`).first();
    await waiting.or(this.step(type)).first().waitFor();
    if ((await this.step(type).count()) === 0) await waiting.click();
  }

  /** Reads out what the screen gives him to say. */
  async says(words = '') {
    const card = this.panel.locator('[data-say]');
    await sees(card, words);
    const pn = card.locator('[data-own-pn]');
    const said = (await pn.count()) > 0 ? await pn.last().textContent() : undefined;
    await button(card, this.words['say.said']).click();
    await card.waitFor({ state: 'detached' });
    return said;
  }

  async takesDown(type, fields) {
    await this.turnsTo(type);
    expect(await this.step(type).locator('[data-pn]').count()).toBe(0);
    await this.does(type, fields);
  }

  /** Takes down something that another begins. */
  async hears(speaker, act, fields) {
    await button(this.panel.locator('.speakers'), speaker).click();
    await button(this.dialog, act).click();
    await this.completes(fields);
  }

  /** Goes to the card for a new train, and types its number. */
  async names(train) {
    const choice = button(this.panel.locator('.choices'), /^Send (a|the) (train|vehicle)/);
    if ((await choice.count()) > 0) await choice.click();
    await this.panel.getByLabel(this.words['field.train']).fill(train);
  }

  async receives(train) {
    await this.turnsTo('interruption.sight');
    await this.does('interruption.sight', { 'Train number': train });
    await this.turnsTo('train.arrive');
    await this.does('train.arrive');
  }

  async closesLog() {
    await button(this.panel.locator('.log-head'), this.words['act.alone.end']).click();
    await this.completes();
    await this.panel.locator('.reckoning').waitFor();
  }
}

export async function keeperAt(url, post, section, options) {
  const page = await consoleOf(url, post, options);
  return new Keeper(page, section, options?.language).takeDuty();
}

/** The server dies, and each console is loaded again without it. */
export async function lose(server, ...keepers) {
  for (const keeper of keepers) await keeper.isRemembered();
  await server.stop();
  for (const keeper of keepers) await keeper.reloads();
}

const lastTrains = (sent, arrived) => ({
  ...(sent && { 'Last train that you sent': sent }),
  ...(arrived && { 'Last train that reached you': arrived }),
});

/** T/I 602, on the server. `sent` and `arrived` are the last trains as `one` has them. */
export async function restore(one, other, sent, arrived) {
  await one.turnsTo('restoration.propose');
  await fillIn(one.step('restoration.propose'), lastTrains(sent, arrived));
  await submit(one.step('restoration.propose'));
  await other.does('message.accept', lastTrains(arrived, sent));
  for (const { panel } of [one, other]) {
    await panel.locator('.reckoning').waitFor({ state: 'detached' });
  }
}

/** The entries of each log that a register has, in its order. */
export async function uploadedTo(url, section) {
  const { entries } = await fetchEntries(url, INSPECTOR, '?limit=500', section);
  return entries.filter(({ type }) => type === 'offline.entry').map(({ data }) => data.made);
}

/** Every entry that this device's logs have of a section. */
export const keptBy = ({ page }, section) =>
  page.evaluate(
    (section) =>
      new Promise((resolve) => {
        indexedDB.open('lineclear').onsuccess = ({ target: { result: database } }) => {
          const reading = database.transaction('log-entries').objectStore('log-entries').getAll();
          reading.onsuccess = () => {
            database.close();
            resolve(reading.result.filter((entry) => entry.section === section));
          };
        };
      }),
    section,
  );

/** The register has each of these consoles' entries once, in order, and no others. */
export async function expectAllUploaded(url, section, ...keepers) {
  const uploaded = await uploadedTo(url, section);
  const logs = await Promise.all(keepers.map((keeper) => keptBy(keeper, section)));
  expect(uploaded).toHaveLength(logs.flat().length);
  for (const log of logs) {
    const own = uploaded.filter(({ offline }) => offline.post === log[0].offline.post);
    expect(own.map(({ hash }) => hash)).toEqual(log.map(({ hash }) => hash));
  }
}
