/** The kinds of entry that a search offers, in groups. A new type of entry joins one by its name. */
import { RULES } from '../../protocol/procedures/index.js';
import { isKey, t, type Key } from '../i18n/index.js';
import { named } from '../section/words.js';

const TYPES = [
  ...Object.keys(RULES),
  'refused',
  'register.diverged',
  'register.restored',
  'network.changed',
];

/** The first that fits. */
const GROUPS: [Key, RegExp][] = [
  ['kinds.line-clear', /^(line-clear|authority|memo|form)\./],
  ['group.trains', /^(train|relief|works|block-ticket)\./],
  ['group.lines', /^(line|working)\./],
  ['group.gates', /^gate\./],
  ['kinds.danger', /^danger\./],
  ['kinds.equipment', /^(signal|instrument|axle-counter|ibs)\./],
  ['kinds.alone', /^(alone|interruption|carried|offline|restoration)\./],
  ['kinds.records', /^(refused|entry|report|register|network)/],
  ['group.other', /./],
];

export const KINDS = GROUPS.map(([group]) => ({
  group,
  types: TYPES.filter((type) => GROUPS.find(([, pattern]) => pattern.test(type))?.[0] === group),
}));

export function kindName(type: string): string {
  const key = `kinds.${type}`;
  return isKey(key) ? t(key) : named('act', type);
}
