import { keep, recall } from '../ui/kept.js';
import { Signal } from '../ui/signal.js';

/** Half-finished work is not worth finding after a whole shift. */
const KEPT_MS = 8 * 3_600_000;

type Items = Record<string, { value: unknown; atMs: number } | undefined>;

/** What one person has begun at one post and not sent: it outlasts a reload, and a new sign-in. */
export class Shelf {
  readonly items: Signal<Items>;

  constructor(private readonly key: string) {
    const fresh = Object.entries(recall<Items>(key) ?? {}).filter(
      ([, item]) => item && Date.now() - item.atMs < KEPT_MS,
    );
    this.items = new Signal(Object.fromEntries(fresh));
  }

  /** `undefined` takes it off. */
  put(name: string, value: unknown): void {
    const item = value === undefined ? undefined : { value, atMs: Date.now() };
    this.items.set({ ...this.items.get(), [name]: item });
    keep(this.key, this.items.get());
  }

  clear(): void {
    keep(this.key, undefined);
  }
}
