/** The network that has signals and a stretch, and colleagues who work it without a screen. */
import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { TestNode } from '../support/node.js';
import { directoryOf } from '../support/section.js';
import { masterAt } from './people.js';

const network = parse(readFileSync('drills/equipped-network.yaml', 'utf8'));
const directory = directoryOf(network);

const claimsOf = (post) => ({ sub: directory.firstListedFor(post).id });

export const startEquipped = () => new TestNode().start(network);

export async function deskAt(node, post, section, options) {
  const master = await masterAt(node.url, post, section, { claims: claimsOf(post), ...options });
  return master.takeDuty();
}

/** On duty, with a way to answer whatever is next asked of them. */
export async function colleague(node, post, section) {
  const actor = node.actor(post, section, claimsOf(post));
  await actor.join();
  await actor.ok('duty.take');
  const answered = new Set();
  async function awaits(type, matches = () => true) {
    const entry = await actor.sees(
      'entry',
      (each) => each.type === type && !answered.has(each.id) && matches(each.data),
    );
    answered.add(entry.id);
    return entry;
  }
  return Object.assign(actor, {
    async answers(type) {
      const { id, sealed, data } = await awaits(type, ({ to }) => to === post);
      await actor.accept({ id, pn: sealed.pn });
      return data;
    },
    async grants() {
      const { data } = await awaits('line-clear.ask');
      return actor.ok('line-clear.grant', { train: data.train });
    },
  });
}

/** Where a train or a signal is drawn, across the page. */
export const across = async (locator) => {
  const { x, width } = await locator.boundingBox();
  return x + width / 2;
};
