/** A workbook is a zip of XML parts. They are streamed, and every unpacked byte is counted. */
import { SaxesParser } from 'saxes';
import { fromBufferPromise, type Entry, type ZipFile } from 'yauzl';
import { UnreadableSheet } from '../grid.js';
import { FILE_LIMITS, inMebibytes, tooMany } from '../limits.js';

export type Attributes = Partial<Record<string, string>>;

/** Tags come without their prefix. `close` gets the text since the last tag opened. */
export interface Listener {
  open?: (tag: string, attributes: Attributes) => void;
  close?: (tag: string, text: string) => void;
  isDone?: () => boolean;
}

/** Well beyond anything that a spreadsheet writes, and what keeps the parser's memory small. */
const MAX_DEPTH = 64;

const TOO_BIG = `unpacks to more than ${inMebibytes(FILE_LIMITS.unpackedBytes)}, which is the limit`;

const unprefixed = (tag: string): string => tag.slice(tag.indexOf(':') + 1);

function parserFor({ open, close }: Listener): SaxesParser {
  const parser = new SaxesParser();
  let [text, depth] = ['', 0];
  const add = (more: string): void => void (text += more);
  parser.on('text', add);
  parser.on('cdata', add);
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) throw new Error('its XML is nested too deeply');
    text = '';
    open?.(unprefixed(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    close?.(unprefixed(name), text);
  });
  return parser;
}

export class Package {
  #unpackedBytes = 0;

  private constructor(
    private readonly zip: ZipFile,
    private readonly parts: Map<string, Entry>,
  ) {}

  static async open(bytes: Buffer): Promise<Package> {
    const zip = await fromBufferPromise(bytes, { validateEntrySizes: true });
    if (zip.entryCount > FILE_LIMITS.parts) {
      throw new UnreadableSheet(tooMany('parts', FILE_LIMITS.parts));
    }
    const parts = new Map<string, Entry>();
    for await (const entry of zip.eachEntry()) parts.set(entry.fileName.toLowerCase(), entry);
    return new Package(zip, parts);
  }

  has(path: string): boolean {
    return this.parts.has(path.toLowerCase());
  }

  /**
   * The declared size refuses a huge part before any of it is unpacked. It cannot be used to cheat:
   * the stream counts the real bytes, and fails at the first one beyond what was declared.
   */
  async read(path: string, listener: Listener): Promise<void> {
    const entry = this.parts.get(path.toLowerCase());
    if (!entry) throw new Error(`it lacks ${path}`);
    this.#unpackedBytes += entry.uncompressedSize;
    if (this.#unpackedBytes > FILE_LIMITS.unpackedBytes) throw new UnreadableSheet(TOO_BIG);
    const parser = parserFor(listener);
    const decoder = new TextDecoder();
    try {
      for await (const chunk of await this.zip.openReadStreamPromise(entry)) {
        parser.write(decoder.decode(chunk as Buffer, { stream: true }));
        if (listener.isDone?.()) return;
      }
    } catch (error) {
      if (!String(error).includes('too many bytes')) throw error;
      throw new UnreadableSheet('unpacks to more than the size that it declares: save it again');
    }
    parser.close();
  }
}
