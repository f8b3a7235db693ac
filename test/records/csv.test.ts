import { expect, test } from 'vitest';
import { csvRow } from '../../server/records/csv.js';

const cell = (value) => csvRow([value]).slice(0, -2);

test('a row is RFC 4180', () => {
  expect(csvRow([1, 2.5, null, '', 'a,b', 'say "no"', 'two\nlines', 'गाड़ी రైలు'])).toBe(
    '1,2.5,,,"a,b","say ""no""","two\nlines",गाड़ी రైలు\r\n',
  );
});

test.each([
  ['=1+1', "'=1+1"],
  ['+A1', "'+A1"],
  ['-2+3', "'-2+3"],
  [-2, "'-2"],
  ['@SUM(A1)', "'@SUM(A1)"],
  ['  =A1', "'  =A1"],
  ['\u200B\u00A0＝A1', "'\u200B\u00A0＝A1"],
  ['\tcow', `"'\tcow"`],
  ['\r\n=A1', `"'\r'\n'=A1"`],
  ['cow\n =A1', `"cow\n' =A1"`],
  ['cow;=A1', `"cow;'=A1"`],
  ['"=A1"', `"'""=A1"""`],
])('%j cannot run as a formula', (value, written) => expect(cell(value)).toBe(written));

test.each([
  ...['02728', '1E5', '1e+5', '12/3', '1-2', '12.50', '3:15', '5%', '(5)', '₹5', '०२७', '1 1/2'],
  ...['123456789012', 'DEC 1', '1-March', '9 AM', 'TRUE', '#N/A', "'quoted"],
])('%s stays text', (text) => expect(cell(text)).toBe(`'${text}`));

test.each([
  ...['12727', 'BOXN/E', 'LC-12', 'DEC', 'sm:W', 'Train 02728 left.', 'x = 1'],
  ...['2026-03-01', '04:05:06', '2026-03-01T04:05:06.000Z'],
])('%s needs no mark', (text) => expect(cell(text)).toBe(text));
