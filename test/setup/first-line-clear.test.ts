import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Master } from '../consoles/people.js';
import { openPage } from '../support/browser.js';
import { launch, lineclear } from '../support/process.js';
import { scratch } from '../support/scratch.js';

const commandsIn = (text) => [...text.matchAll(/^ +lineclear (.*)$/gm)].map(([, line]) => line);

test('the steps of docs/setup.md, which init also gives, lead to a first Line Clear', async () => {
  const home = scratch();
  const env = { LINECLEAR_DATA: join(home, 'data'), LINECLEAR_PORT: '0' };
  const argsOf = (line) =>
    line
      .match(/"[^"]*"|\S+/g)
      .map((word) => (/^division|\.csv$/.test(word) ? join(home, word) : word.replaceAll('"', '')));
  const [init, ...steps] = commandsIn(readFileSync('docs/setup.md', 'utf8'));
  const { stdout } = await lineclear(argsOf(init));
  expect(commandsIn(stdout.replaceAll(`${home}/`, ''))).toEqual(steps);
  for (const step of steps.slice(0, -1)) {
    expect(await lineclear(argsOf(step), { env }), step).toMatchObject({ code: 0 });
  }
  const [, url] = await launch(argsOf(steps.at(-1)), { env }).prints(/"url":"([^"]+)"/);

  const sheet = parse(readFileSync(join(home, 'passwords.csv')), { bom: true, columns: true });
  async function signIn(staff) {
    const page = await openPage(url);
    await page.getByLabel('Staff ID').fill(staff);
    await page.getByLabel('Password').fill(sheet.find(({ id }) => id === staff).password);
    await page.keyboard.press('Enter');
    return new Master(page, 'AAA-BBB').takeDuty();
  }
  const [a, b] = [await signIn('sm-a'), await signIn('sm-b')];
  await a.does('line-clear.ask', { 'Train number': '02728' });
  await b.does('line-clear.grant');
  await a.does('line-clear.confirm');
  await a.step('train.depart').waitFor();
});
