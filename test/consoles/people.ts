/** People at real consoles. They find things by what they see, and act by clicks and keys alone. */
import { join } from 'node:path';
import { expect } from 'vitest';
import { en } from '../../consoles/i18n/en/index.js';
import { office } from '../../consoles/i18n/en/office.js';
import { translation as hi } from '../../consoles/i18n/hi/index.js';
import { office as hiOffice } from '../../consoles/i18n/hi/office.js';
import { translation as te } from '../../consoles/i18n/te/index.js';
import { office as teOffice } from '../../consoles/i18n/te/office.js';
import { tokenFor } from '../support/actor.js';
import { openPage, PHONE, seriousFaults } from '../support/browser.js';

/** What the screens say, by language and key. */
export const WORDS = {
  en: { ...en, ...office },
  hi: { ...hi.screens, ...hiOffice },
  te: { ...te.screens, ...teOffice },
};

/** Signed in already, as a tab is after its password has been given. */
export function consoleOf(url, post, { claims, language, before, ...options } = {}) {
  const kept = { token: JSON.stringify(tokenFor(post, claims)), language };
  return openPage(url, {
    ...options,
    async before(page) {
      await page.addInitScript(({ token, language }) => {
        if (location.href === 'about:blank' || sessionStorage.getItem('seeded')) return;
        sessionStorage.setItem('seeded', 'once');
        sessionStorage.setItem('lineclear token', token);
        if (language) localStorage.setItem('lineclear language', JSON.stringify(language));
      }, kept);
      await before?.(page);
    },
  });
}

/** Checks a screen with axe. If `PICTURES` names a folder, a picture of it goes there. */
export async function look(page, name) {
  if (process.env.PICTURES)
    await page.screenshot({ path: join(process.env.PICTURES, `${name}.png`) });
  expect(await seriousFaults(page), name).toEqual([]);
}

export const button = (within, name) => within.getByRole('button', { name });

export const sees = (within, text) => within.getByText(text).first().waitFor();

export const hears = (page, sound) =>
  page.locator(sound ? `html[data-sound="${sound}"]` : 'html:not([data-sound])').waitFor();

export const linkIs = (page, link) => page.locator(`html[data-link="${link}"]`).waitFor();

/** Types the fields by their labels, reads back the number shown, and ticks each check. */
export async function fillIn(form, fields = {}) {
  await form.locator('[type=submit]').waitFor();
  const given = form.locator('[data-pn]');
  if ((await given.count()) > 0)
    await form.locator('[name=readBack]').fill(await given.textContent());
  for (const [label, text] of Object.entries(fields)) {
    const field = form.getByLabel(label);
    const isChoice = await field.evaluate(({ tagName }) => tagName === 'SELECT');
    await (isChoice ? field.selectOption({ label: text }) : field.fill(text));
  }
  for (const tick of await form.locator('.checklist input').all()) await tick.check();
}

export const submit = (form) => form.locator('[type=submit]').click();

export class Master {
  constructor(page, section, language = 'en') {
    this.page = page;
    this.words = WORDS[language];
    this.panel = page.locator(`[data-section="${section}"]`);
    this.dialog = page.locator('dialog[open]').last();
  }

  async takeDuty() {
    const card = this.page.getByRole('region', { name: this.words['act.duty.take'] });
    await card.waitFor();
    for (const tick of await card.getByRole('checkbox').all()) await tick.check();
    await button(card, this.words['act.duty.take']).click();
    // The card goes with the first section's answer. Until its own comes, each other shows the step.
    await this.page.locator('[data-action="duty.take"]').first().waitFor({ state: 'detached' });
    return this;
  }

  /** In the demo a train may come or go while the list is being ticked, so he reads it again. */
  async takeDutyInTraffic() {
    const card = this.page.locator('[data-action="duty.take"]').first();
    const unticked = card.getByRole('checkbox', { checked: false });
    const briefly = { timeout: 5000 };
    await card.waitFor();
    const isTaken = async () => {
      if ((await card.count()) === 0) return true;
      while ((await unticked.count()) > 0) await unticked.first().click(briefly);
      await card.locator('button[aria-disabled="false"]').click(briefly);
      await card.waitFor({ state: 'detached', ...briefly });
      return false;
    };
    await expect.poll(isTaken, { timeout: 90_000 }).toBe(true);
    return this;
  }

  step(type) {
    return this.panel.locator(`form[data-action="${type}"]`);
  }

  /** Does the next step, which must be of this type. */
  async does(type, fields) {
    await fillIn(this.step(type), fields);
    const before = await this.page.locator('[data-entry]').first().getAttribute('data-entry');
    await submit(this.step(type));
    await this.page.locator(`[data-entry]:first-child:not([data-entry="${before}"])`).waitFor();
  }

  /** Does one thing from the list of all actions. */
  async picks(name, fields) {
    await this.opens(name);
    await this.completes(fields);
  }

  /** Goes by these buttons from the list of all actions. */
  async opens(...names) {
    await button(this.panel, this.words['more-actions']).click();
    for (const name of names) await button(this.dialog, name).click();
  }

  /** Sees that this form has opened by itself, and closes it. */
  async closesPaper(form) {
    await sees(this.dialog.locator('.sheet'), form);
    await button(this.dialog, this.words.close).click();
  }

  async completes(fields) {
    const form = this.page.locator('dialog[open] form');
    await fillIn(form, fields);
    await submit(form);
    await form.waitFor({ state: 'detached' });
  }
}

export const masterAt = async (url, post, section, options) =>
  new Master(await consoleOf(url, post, options), section, options?.language);

export class Gateman {
  constructor(page) {
    this.page = page;
    this.main = page.locator('button.main');
  }

  presses(name) {
    return button(this.page.locator('main'), name).tap();
  }

  async keysIn(digits) {
    for (const digit of digits) {
      await this.page.locator('.keypad').getByRole('button', { name: digit, exact: true }).tap();
    }
  }

  /** Vouches for what the main button says, then reads the number back. */
  async answers(vouching) {
    await this.presses(vouching);
    await this.keysIn(await this.page.locator('[data-pn]').textContent());
    await this.main.tap();
    await this.page.locator('.keypad').waitFor({ state: 'detached' });
  }
}

export const gatemanAt = async (url, post, options) =>
  new Gateman(
    await consoleOf(url, post, { viewport: PHONE, hasTouch: true, isMobile: true, ...options }),
  );
