export type Row = Record<string, string | number>;

const headingOf = (name: string): string =>
  name.replace('Seconds', ' (s)').replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

/** In Markdown, with its columns lined up. Empty if there are no rows. */
export function table(rows: Row[]): string {
  const columns = Object.entries(rows[0] ?? {}).map(([name, sample]) => {
    const heading = headingOf(name);
    const cells = rows.map((row) => String(row[name]));
    const width = Math.max(heading.length, ...cells.map(({ length }) => length));
    const pad = (cell: string): string =>
      typeof sample === 'number' ? cell.padStart(width) : cell.padEnd(width);
    return [pad(heading), '-'.repeat(width), ...cells.map(pad)];
  });
  const lines = columns[0]?.map(
    (_, line) => `| ${columns.map((cells) => cells[line]).join(' | ')} |`,
  );
  return lines?.join('\n') ?? '';
}
