import { registerTime, wordingOf, type Entry, type Layout } from '../../protocol/index.js';
import { plain, styled, wrapped } from '../terminal.js';

const width = (): number => Math.min(Math.max(process.stdout.columns || 100, 60), 120);

export function printHeading(text: string): void {
  console.log(
    `\n${wrapped(text, width())
      .map((line) => styled('bold', line))
      .join('\n')}\n`,
  );
}

/** A line of the register. Red ink is also marked with a bar, for a terminal without colour. */
export function printEntry(entry: Entry, layout: Layout, withSection: boolean): void {
  const ink = entry.red ? '|' : ' ';
  const section = withSection ? `${entry.section.padEnd(8)} ` : '';
  const who = entry.by.post.replace(/^controller:.*/, 'control').padEnd(10);
  const margin = `${section}${String(entry.seq).padStart(4)} ${registerTime(entry.at, layout)} ${who} `;
  const style = entry.type === 'refused' ? 'yellow' : entry.red ? 'red' : undefined;
  const lines = wrapped(plain(wordingOf(entry)), width() - margin.length - 2).map((line, index) => {
    const text = `${ink} ${line}`;
    return (
      styled('dim', index === 0 ? margin : ' '.repeat(margin.length)) +
      (style ? styled(style, text) : text)
    );
  });
  console.log(lines.join('\n'));
}
