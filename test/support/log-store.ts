/** A `LogStore` that keeps JSON text, as a disk would, and that a test can break. */
export class TestStore {
  texts = new Map();
  /** Awaited before each entry is stored. It may reject. */
  beforeWrite = () => Promise.resolve();

  get logs() {
    return [...this.texts.values()].map((text) => JSON.parse(text));
  }

  change(id, edit) {
    const log = JSON.parse(this.texts.get(id));
    edit(log);
    this.texts.set(id, JSON.stringify(log));
  }

  async read() {
    return this.logs;
  }

  async create(log) {
    await this.beforeWrite();
    const place = ({ post, section, number }) => `${post} ${section} ${number}`;
    if (this.logs.some((each) => place(each) === place(log))) throw new Error('It is taken.');
    this.texts.set(log.id, JSON.stringify(log));
  }

  async append(id, entry) {
    await this.beforeWrite();
    this.change(id, ({ entries }) => {
      if (entries.some(({ seq }) => seq === entry.seq)) throw new Error('It is taken.');
      entries.push(entry);
    });
  }

  async note(id, progress) {
    this.change(id, (log) => Object.assign(log, progress));
  }

  async forget(id) {
    this.texts.delete(id);
  }
}
