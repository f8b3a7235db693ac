import type { Client, Identity, Pending, Section } from '../../client-sdk/index.js';
import {
  isStretch,
  type Command,
  type CommandBody,
  type Entry,
  type Receipt,
} from '../../protocol/index.js';
import { keep, recall } from '../ui/kept.js';
import { Signal } from '../ui/signal.js';
import { deviceName } from './device.js';
import { Shelf } from './shelf.js';
import { keepSource } from './source.js';
import { viewOf, type SectionView } from './view.js';

/** The outcome of a command whose own form is no longer on the screen. */
export interface Outcome {
  section: string;
  body: CommandBody;
  receipt: Receipt;
}

export const scopeOf = ({ staff, post }: Identity): string => `${deviceName()} ${staff} ${post}`;

const EVENTS = ['state', 'presence', 'alerts', 'link', 'diverged'] as const;

/** One person's connection, as values that a screen can follow. */
export class Session {
  /** The sections as the server last had them. */
  readonly served: Signal<readonly SectionView[]>;
  /** The sections as they are worked: the server's, but for one that has an open log. */
  readonly views: Signal<readonly SectionView[]>;
  readonly pending = new Signal<readonly Pending[]>([]);
  readonly outcomes = new Signal<readonly Outcome[]>([]);
  readonly shelf: Shelf;
  readonly #inFlight = new WeakMap<Section, Map<string, Promise<Receipt>>>();
  readonly #lastMade = new Map<string, Entry>();
  #standIn = (view: SectionView): SectionView => view;

  constructor(
    readonly client: Client,
    sections: Section[],
    /** It shows another's screen: it makes no sound, and takes no input. */
    readonly isWatching: boolean,
    /** The commands that other tabs, or one that crashed, left unsettled at this post. */
    left: readonly Command[] = [],
    /** It was opened from the device's memory, with nobody signed in. */
    readonly isUnsigned = false,
  ) {
    const scope = scopeOf(this.identity);
    this.shelf = new Shelf(`${scope} drafts`);
    this.served = new Signal<readonly SectionView[]>(sections.map(viewOf));
    this.views = new Signal(this.served.get());
    for (const section of sections) {
      for (const event of EVENTS) section.on(event, () => this.#refresh(section));
      for (const other of section.beside) {
        other.on('state', () => this.#refresh(section));
        if (isStretch(other.state.layout))
          other.on('entry', (each) => keepSource(this.shelf, each));
      }
      section.on('entry', (entry) => {
        if (entry.by.post === this.identity.post) this.#lastMade.set(section.id, entry);
      });
    }

    const own = recall<Command[]>(`${scope} pending`) ?? [];
    const unsettled = new Map([...left, ...own].map((command) => [command.id, command]));
    client.on('pending', (pending) => {
      // Closing empties the outbox without learning anything.
      if (client.link.state === 'closed') return;
      const commands = pending.map(({ command }) => command);
      keep(`${scope} pending`, commands);
      this.pending.set(pending);
    });
    for (const body of unsettled.values()) {
      void client.settle(body).then((receipt) => {
        // The person who was relieved gave it, and it is in the register under his name.
        if (!receipt.ok && receipt.reason === 'id-reused') return;
        this.tell({ section: body.section, body, receipt });
      });
    }
  }

  get identity(): Identity {
    return this.client.identity;
  }

  /** The same command, given again before its receipt, is not sent again. */
  send(section: Section, body: CommandBody): Promise<Receipt> {
    const key = JSON.stringify(body);
    const flying = this.#inFlight.get(section) ?? new Map<string, Promise<Receipt>>();
    const receipt = flying.get(key) ?? section.send(body).finally(() => flying.delete(key));
    this.#inFlight.set(section, flying.set(key, receipt));
    return receipt;
  }

  /** This post's latest entry in a register. An entry comes before its receipt. */
  lastMadeIn(section: string): Entry | undefined {
    return this.#lastMade.get(section);
  }

  tell(outcome: Outcome): void {
    this.outcomes.set([...this.outcomes.get(), outcome]);
  }

  dismiss(outcome: Outcome): void {
    this.outcomes.set(this.outcomes.get().filter((each) => each !== outcome));
  }

  /** Sets what is worked in the place of each of the server's sections. */
  standIn(worked: (served: SectionView) => SectionView): void {
    this.#standIn = worked;
    this.views.set(this.served.get().map(worked));
  }

  #refresh(section: Section): void {
    this.served.set(
      this.served.get().map((view) => (view.section === section ? viewOf(section) : view)),
    );
    this.standIn(this.#standIn);
  }
}
