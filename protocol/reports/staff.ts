/** Who held each post, and when. */
import { HEARD } from '../constants.js';
import { controllerOf, dutyPostsOf, roleOf } from '../network/layout.js';
import type { Post } from '../schemas/primitives.js';
import type { State } from '../schemas/state.js';
import type { Happening } from './happenings.js';
import type { ReportDuty } from './report.js';

function controllersIn({ working, layout }: State, happenings: readonly Happening[]): ReportDuty[] {
  const seen = new Map<string, ReportDuty>();
  const acts = [
    ...working.sanctions.flatMap(({ given }) =>
      given ? { ...given, post: controllerOf(layout) } : [],
    ),
    ...happenings.map(({ entry, at }) => ({ ...entry.by, at })),
  ];
  for (const { post, staff, at } of acts) {
    if (post === 'system' || roleOf(post) !== 'controller' || staff === HEARD) continue;
    seen.set(staff, {
      post,
      name: staff,
      from: seen.get(staff)?.from ?? at,
      to: at,
      isByName: false,
    });
  }
  return [...seen.values()];
}

export function staffOf(before: State, happenings: readonly Happening[]): ReportDuty[] {
  const { duty, layout } = before;
  const duties = duty.map(({ post, name, at }): ReportDuty => ({
    post,
    name,
    from: at,
    to: null,
    isByName: false,
  }));
  const holderOf = (post: Post): ReportDuty | undefined =>
    duties.find((each) => each.post === post && each.to === null);

  function end(post: Post, at: string): void {
    const holder = holderOf(post);
    if (holder) holder.to = at;
  }

  for (const { entry, at } of happenings) {
    const { type, data, by } = entry;
    if (type === 'duty.leave') end(data.post, at);
    const takesOver =
      type === 'duty.take' ||
      type === 'alone.handover' ||
      (type === 'alone.begin' && data.isHandover);
    if (!takesOver || holderOf(by.post)?.name === data.name) continue;
    end(by.post, at);
    duties.push({
      post: by.post,
      name: data.name,
      from: at,
      to: null,
      isByName: type !== 'duty.take',
    });
  }
  const posts = [...new Set([...dutyPostsOf(layout), ...duties.map(({ post }) => post)])];
  const inOrder = posts.flatMap((post) => duties.filter((each) => each.post === post));
  return [...inOrder, ...controllersIn(before, happenings)];
}
