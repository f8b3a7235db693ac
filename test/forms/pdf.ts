import { join } from 'node:path';

export const A4 = '210 × 297';

/** The size of each sheet that the page prints on. If `PICTURES` names a folder, the PDF goes there. */
export async function sheetsMmOf(page, name) {
  const path = process.env.PICTURES && join(process.env.PICTURES, `${name}.pdf`);
  const pdf = (await page.pdf({ path, preferCSSPageSize: true })).toString('latin1');
  return [...pdf.matchAll(/\/MediaBox \[0 0 (\S+) (\S+)\]/g)].map(([, ...points]) =>
    points.map((each) => Math.round((each * 25.4) / 72)).join(' × '),
  );
}
