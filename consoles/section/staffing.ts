import { dutyAt, roleOf, type Post } from '../../protocol/index.js';
import type { SectionView } from '../session/view.js';

export interface Staffing {
  name: string | undefined;
  status: 'connected' | 'not-connected' | 'vacant' | 'unknown';
}

/** The controller takes no duty, so whoever is connected holds that post. */
export function staffingOf({ state, presence, link, log }: SectionView, post: Post): Staffing {
  const duty = dutyAt(state, post);
  const takesDuty = roleOf(post) !== 'controller';
  if (log) return { name: duty?.name, status: 'unknown' };
  if (takesDuty && !duty) return { name: undefined, status: 'vacant' };
  const here = presence.find((each) => each.post === post && each.staff === (duty ?? each).staff);
  const name = duty?.name ?? here?.staff;
  if (link.state !== 'live') return { name, status: 'unknown' };
  return { name, status: here ? 'connected' : 'not-connected' };
}
