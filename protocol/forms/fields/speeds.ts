/** The speeds on an authority: its own, and the rulebook's that its entry kept. */
import type { FormFacts } from '../../schemas/form-facts.js';
import type { Authority } from '../../schemas/parts.js';
import type { Fields } from '../template.js';

/** `facingPoints` is the field `facingPointsKmph`. T/510 has no speed but that of admission. */
const fieldOf = (name: string): string => (name === 'admission' ? 'speedKmph' : `${name}Kmph`);

export const speedFields = ({ speedsKmph = {} }: FormFacts): Record<string, number> =>
  Object.fromEntries(Object.entries(speedsKmph).map(([name, kmph]) => [fieldOf(name), kmph]));

export const limitFields = ({ speedKmph }: Authority): Fields => ({
  limited: speedKmph !== null,
  speedKmph: speedKmph ?? undefined,
});
