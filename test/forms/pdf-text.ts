/** Reads the words back out of a PDF as Chromium writes it: plain objects, and a map for each font. */
import { inflateSync } from 'node:zlib';

const numberOf = (hex) => parseInt(hex, 16);
const textOf = (hex) => String.fromCharCode(...hex.match(/.{4}/g).map(numberOf));

function lettersIn(map) {
  const letters = new Map();
  const listed = map.slice(map.indexOf('endcodespacerange'));
  for (const [, first, second, third] of listed.matchAll(/^<(\w+)> <(\w+)>(?: <(\w+)>)?$/gm)) {
    if (!third) letters.set(numberOf(first), textOf(second));
    for (let code = numberOf(first); third && code <= numberOf(second); code++) {
      letters.set(code, String.fromCharCode(numberOf(third) + code - numberOf(first)));
    }
  }
  return { letters, code: map.includes('<00> <FF>') ? /.{2}/g : /.{4}/g };
}

/** The text of each printed page, with no spaces, since a PDF need keep none where a line breaks. */
export async function printedText(page) {
  const pdf = (await page.pdf({ preferCSSPageSize: true })).toString('latin1');
  const found = pdf.matchAll(/^(\d+) 0 obj\n(.*?)\nendobj$/gms);
  const objects = new Map([...found].map(([, id, body]) => [id, body]));
  const streamOf = (body, key) => {
    const object = objects.get(body.match(new RegExp(`/${key} (\\d+) 0 R`))[1]);
    const bytes = object.slice(object.indexOf('stream\n') + 7, object.lastIndexOf('\nendstream'));
    return inflateSync(Buffer.from(bytes, 'latin1')).toString('latin1');
  };
  return [...objects.values()]
    .filter((body) => /\/Type \/Page\n/.test(body))
    .map((body) => {
      let font;
      let text = '';
      for (const [, id, hex] of streamOf(body, 'Contents').matchAll(
        /\/F(\d+) \S+ Tf|<(\w+)> Tj/g,
      )) {
        if (id) font = lettersIn(streamOf(objects.get(id), 'ToUnicode'));
        for (const code of hex?.match(font.code) ?? []) text += font.letters.get(numberOf(code));
      }
      return unspaced(text);
    });
}

export const unspaced = (text) => text.normalize('NFKC').replace(/\s/g, '');
