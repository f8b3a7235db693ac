import { expect, test } from 'vitest';
import { ALONE_SPECIMENS } from './alone-specimens.js';
import { filled, textOf } from './support.js';

test('the forms for working without the server are never reworded', async () => {
  const pages = [];
  for (const [name, specimen] of Object.entries(ALONE_SPECIMENS)) {
    const { section, seq } = specimen();
    const form = await filled(section, seq);
    for (const each of [form, ...form.enclosures]) {
      pages.push(`# ${name}: ${each.name}: ${each.title}\n${textOf(each)}\n`);
    }
  }
  expect(pages.join('\n')).not.toMatch(/undefined|null|NaN/);
  await expect(pages.join('\n')).toMatchFileSnapshot('alone-forms.txt');
});
