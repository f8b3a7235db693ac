/** What a reload did, for the administrator, the log and the audit log. */
import { canonicalJson, type Directory, type Person } from '../../protocol/index.js';
import { inBatches } from '../batches.js';
import { sectionKey } from '../rooms/register.js';
import type { Rooms } from '../rooms/rooms.js';
import type { Change } from './change.js';

export interface Difference {
  added: string[];
  changed: string[];
  removed: string[];
}

export interface Reloaded {
  /** Of the file now in force. */
  digest: string;
  /** False if it was in force already. */
  isNew: boolean;
  sections: Difference;
  staff: Difference;
  warnings: string[];
}

const idsOf = (people: Person[]): string[] => people.map(({ id }) => id);

export function sectionsChanged({ added, changed, removed }: Change): Difference {
  const [changedIds = [], removedIds = []] = [changed, removed].map((rooms) =>
    rooms.map(({ register }) => register.layout.id),
  );
  return { added: added.map(({ layout }) => layout.id), changed: changedIds, removed: removedIds };
}

export function staffChanged(before: Directory, after: Directory): Difference {
  const differs = (person: Person): boolean =>
    canonicalJson(person) !== canonicalJson(before.person(person.id) ?? person);
  return {
    added: idsOf(after.network.staff.filter(({ id }) => !before.person(id))),
    changed: idsOf(after.network.staff.filter(differs)),
    removed: idsOf(before.network.staff.filter(({ id }) => !after.person(id))),
  };
}

/** Removing a person never waits for their duty to end, so someone has to end it. */
export async function dutiesLeft(
  before: Directory,
  after: Directory,
  rooms: Rooms,
): Promise<string[]> {
  const withdrawn = before.network.staff.flatMap(({ id, posts }) =>
    posts
      .filter((post) => !after.person(id)?.posts.includes(post))
      .flatMap((post) => after.sectionsOf(post).map((section) => ({ id, post, section }))),
  );
  const warnings: string[] = [];
  await inBatches(withdrawn, async ({ id, post, section }) => {
    const state = await rooms.get(sectionKey(section))?.register.latest();
    if (!state?.duty.some((duty) => duty.post === post && duty.staff === id)) return;
    warnings.push(
      `${id} is still on duty as ${post} in section ${section}. The controller must end that duty.`,
    );
  });
  return warnings.sort();
}

const NAMED_AT_MOST = 10;

function named(ids: string[]): string {
  const more = ids.length - NAMED_AT_MOST;
  return ids.slice(0, NAMED_AT_MOST).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** A password outlives its person's removal, so that a removal by mistake can be undone. */
export const idsUsedBefore = (ids: string[]): string[] =>
  ids.length === 0
    ? []
    : [
        `Listed before, and any old password still works: ${named(ids)}. ` +
          "For an id that is now another person's, run lineclear staff password ID.",
      ];

const linesOf = (what: string, difference: Difference): string[] =>
  (['added', 'changed', 'removed'] as const)
    .filter((how) => difference[how].length > 0)
    .map((how) => `${what} ${how}: ${named(difference[how])}`);

export const changesIn = ({ sections, staff }: Reloaded): string[] => [
  ...linesOf('Sections', sections),
  ...linesOf('Staff', staff),
];
