import { Directory, membersOf, type Network, type Post } from '../../protocol/index.js';

export const postsOf = ({ layouts }: Directory): Post[] => [...new Set(layouts.flatMap(membersOf))];

/** The staff id under which a visitor works a post. */
export const traineeAt = (post: Post): string => `trainee-${post.replace(':', '-')}`;

/** The person whom the network file lists first for a post is its colleague. */
export function colleagueAt(directory: Directory, post: Post): { id: string; name: string } {
  const person = directory.firstListedFor(post);
  if (!person) throw new Error(`The division has nobody for ${post}.`);
  return person;
}

export function withTrainees(network: Network): Directory {
  const directory = new Directory(network);
  const trainees = postsOf(directory).map((post) => ({
    id: traineeAt(post),
    name: `${colleagueAt(directory, post).name} (trainee)`,
    posts: [post],
  }));
  return new Directory({ ...network, staff: [...network.staff, ...trainees] });
}
