import { Client, type Section } from '../../client-sdk/index.js';
import { registersBeside, type Head } from '../../protocol/index.js';
import { keep, recall } from '../ui/kept.js';
import { scopeOf, Session } from './session.js';

export interface Opening {
  token: string;
  only?: readonly string[];
  isWatching: boolean;
  onToken(token: string): void;
  onOpen(session: Session): void;
  onRefused(): void;
}

/** LR 9: a reloaded page still knows the last entry that it saw, so it can tell that one was lost. */
async function join(client: Client, id: string): Promise<Section> {
  // A trainer starts every run with new registers.
  if (client.identity.training) return client.join(id);
  const key = `${scopeOf(client.identity)} head ${id}`;
  const section = await client.join(id, { after: recall<Head>(key) });
  const note = (): void => void keep(key, section.head);
  section.on('state', note);
  note();
  return section;
}

/** A new network file may put a section in another stretch, whose registers this page has not joined. */
function reloadWithStretch(section: Section): void {
  const others = (): string => registersBeside(section.state.layout).join();
  const joined = others();
  section.on('state', () => others() === joined || location.reload());
}

/** Connects, and goes on trying until it has every section. Returns what closes it. */
export function openSession(opening: Opening): () => void {
  const client = new Client({ url: location.origin, token: opening.token });
  client.on('token', (token) => opening.onToken(token));

  async function open(): Promise<void> {
    await client.ready();
    const { sections } = client.identity;
    const ids = sections.filter((id) => opening.only?.includes(id) ?? true);
    const asked = await Promise.all(ids.map((id) => join(client, id)));
    // A section cannot be worked as single without its stretch.
    const stretches = sections.filter(
      (id) => !ids.includes(id) && asked.some(({ state }) => state.layout.stretch?.id === id),
    );
    const joined = [...asked, ...(await Promise.all(stretches.map((id) => client.join(id))))];
    joined.forEach(reloadWithStretch);
    client.on('link', () => {
      // The server has started again under a network file that gives this post other sections.
      if (client.identity.sections.join() !== sections.join()) location.reload();
    });
    opening.onOpen(new Session(client, joined, opening.isWatching));
  }

  open().catch(() => client.link.state === 'closed' || opening.onRefused());
  return () => client.close();
}
