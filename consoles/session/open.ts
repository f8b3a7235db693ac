import { Client, RefusedError, type Memory, type Section } from '../../client-sdk/index.js';
import {
  registersBeside,
  roleOf,
  type Command,
  type Head,
  type Post,
  type Refusal,
} from '../../protocol/index.js';
import { keep, recall } from '../ui/kept.js';
import { withLatest } from './latest.js';
import { Keeper, recallAll, recallPending } from './memory.js';
import { scopeOf, Session } from './session.js';
import { holderOf } from './token.js';

/** How long a console that has a memory waits for the server, so that a sound link shows nothing old. */
const PATIENCE_MS = 800;

/** A device that has been away for days must not be sent every entry that it missed. */
const CATCH_UP_LIMIT = 200;

export interface Opening {
  token?: string;
  /** The post whose memory this device opens with and keeps. Without it, nothing is remembered. */
  post?: Post;
  only?: readonly string[];
  isWatching: boolean;
  onToken(token: string): void;
  onOpen(session: Session): void;
  onRefused(refusal?: Refusal): void;
}

/** Why the server will not have this client, if that is why it is not connected. */
export const refusalOf = ({ link, lastError }: Client): Refusal | undefined =>
  link.state === 'signed-out' && lastError instanceof RefusedError ? lastError.refusal : undefined;

/** The state is the post's, so a relief starts from it too. The server will give his name. */
async function memoryFor({ post, token }: Opening): Promise<Memory | undefined> {
  if (!post) return undefined;
  const stored = (await recallAll()).find(({ identity }) => identity.post === post);
  const memory = stored && withLatest(stored);
  const staff = token && holderOf(token)?.staff;
  if (!memory || !staff || staff === memory.identity.staff) return memory;
  return { ...memory, identity: { ...memory.identity, staff, name: staff } };
}

async function briefWaitFor(client: Client, memory: Memory): Promise<void> {
  const answered = Object.keys(memory.sections).map(async (id) => {
    const section = await client.join(id);
    await section.until(({ link }) => link.state !== 'stale');
  });
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  await Promise.race([Promise.allSettled(answered), late]);
}

/** LR 9: even with no memory, a reloaded page knows the last entry that it saw, so it can tell that one was lost. */
async function join(client: Client, id: string, hasMemory: boolean): Promise<Section> {
  // A trainer starts every run with new registers.
  if (client.identity.training) return client.join(id);
  const key = `${scopeOf(client.identity)} head ${id}`;
  const section = await client.join(id, { after: hasMemory ? undefined : recall<Head>(key) });
  const note = (): void => void keep(key, section.head);
  section.on('state', note);
  note();
  return section;
}

async function joinAll(client: Client, { only }: Opening, hasMemory: boolean): Promise<Section[]> {
  const { sections } = client.identity;
  const ids = sections.filter((id) => only?.includes(id) ?? true);
  const asked = await Promise.all(ids.map((id) => join(client, id, hasMemory)));
  // A section cannot be worked as single without its stretch.
  const stretches = sections.filter(
    (id) => !ids.includes(id) && asked.some(({ state }) => state.layout.stretch?.id === id),
  );
  return [...asked, ...(await Promise.all(stretches.map((id) => client.join(id))))];
}

/** A new network file may give the post other sections, or put one in another stretch. */
function onNewNetwork(client: Client, joined: Section[], listener: () => void): void {
  const registers = (): string =>
    [client.identity.sections, ...joined.map(({ state }) => registersBeside(state.layout))].join();
  const opened = registers();
  const look = (): unknown => registers() === opened || listener();
  client.on('link', look);
  client.on('sections', look);
  for (const section of joined) section.on('state', look);
}

function connect(
  opening: Opening,
  memory: Memory | undefined,
  left: Command[],
): Client | undefined {
  const { token, post } = opening;
  const start = token === undefined ? memory && { memory } : { token, memory };
  if (!start) {
    opening.onRefused();
    return undefined;
  }
  const client = new Client({
    ...start,
    url: location.origin,
    catchUpLimit: CATCH_UP_LIMIT,
    // An SM who goes on without the server must know of every command that may have taken effect.
    beforeSend: post && roleOf(post) === 'sm' ? async () => keeper?.save() : undefined,
  });
  const keeper: Keeper | undefined = post ? new Keeper(client) : undefined;
  client.on('token', (next) => opening.onToken(next));

  async function open(): Promise<void> {
    await (memory ? briefWaitFor(client, memory) : client.ready());
    const joined = await joinAll(client, opening, memory !== undefined);
    const session = new Session(client, joined, opening.isWatching, left, token === undefined);
    keeper?.follow(joined);
    // The memory goes first, or the page would open with the old network again.
    onNewNetwork(client, joined, () => {
      void Promise.resolve(keeper?.save()).then(() => location.reload());
    });
    opening.onOpen(session);
  }

  open().catch(() => client.link.state === 'closed' || opening.onRefused(refusalOf(client)));
  return client;
}

/** Opens from the post's memory, or else goes on trying until it has every section. Returns what closes it. */
export function openSession(opening: Opening): () => void {
  let client: Client | undefined;
  let isClosed = false;
  const { post } = opening;
  void Promise.all([memoryFor(opening), post ? recallPending(post) : []]).then(([memory, left]) => {
    if (!isClosed) client = connect(opening, memory, left);
  });
  return () => {
    isClosed = true;
    client?.close();
  };
}
