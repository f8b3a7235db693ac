import { onTestFinished } from 'vitest';
import { connect } from '../../client-sdk/index.js';
import { tokenFor } from './actor.js';

/** An SDK client in one section, with all that it emitted. */
export async function joinAs(url, post, { section: id = 'W-X', after, ...options } = {}) {
  const client = await connect({
    url,
    ...(!options.password && { token: tokenFor(post) }),
    ...options,
  });
  onTestFinished(() => client.close());
  const [entries, links] = [[], []];
  const on = { entry: (entry) => entries.push(entry), link: (link) => links.push(link) };
  const section = await client.join(id, { after, on });
  return {
    client,
    section,
    entries,
    links,
    becomes: (state) => section.until(({ link }) => link.state === state),
    /** Resolves when a pending command has this status. */
    pendingAs: (wanted) =>
      new Promise((resolve) => {
        const look = (pending) =>
          pending.some(({ status }) => status === wanted) && resolve(pending);
        client.on('pending', look);
        look(client.pending);
      }),
  };
}
