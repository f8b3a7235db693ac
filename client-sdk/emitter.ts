export type Listener<Payload> = (payload: Payload) => unknown;

export type Listeners<Events> = { [Event in keyof Events]?: Listener<Events[Event]> };

/** Events whose listeners cannot harm each other, or whoever emits. */
export class Emitter<Events> {
  readonly #listeners = new Map<keyof Events, Set<Listener<never>>>();

  constructor(private readonly onListenerError: (error: unknown) => void) {}

  /** Gives the function that removes the listener. */
  on<Event extends keyof Events>(event: Event, listener: Listener<Events[Event]>): () => void {
    const listeners = this.#listeners.get(event) ?? new Set();
    this.#listeners.set(event, listeners.add(listener));
    return () => void listeners.delete(listener);
  }

  protected emit<Event extends keyof Events>(event: Event, payload: Events[Event]): void {
    const listeners = this.#listeners.get(event);
    if (!listeners?.size) return;
    for (const listener of [...listeners]) {
      try {
        const result = (listener as Listener<Events[Event]>)(payload);
        if (result instanceof Promise) result.catch((error: unknown) => this.#report(error));
      } catch (error) {
        this.#report(error);
      }
    }
  }

  #report(error: unknown): void {
    try {
      this.onListenerError(error);
    } catch {
      // The handler of errors has failed too, and there is no one left to tell.
    }
  }
}
