import { styleText } from 'node:util';

/** People's words stay text: they cannot move the cursor, change colour or reorder the line. */
export const plain = (text: string): string =>
  text.replace(/[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu, ' ');

const hasColour = process.stdout.isTTY && process.stdout.hasColors();

export const styled = (style: 'red' | 'bold' | 'dim' | 'yellow', text: string): string =>
  hasColour ? styleText(style, text) : text;

export function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width)
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}
