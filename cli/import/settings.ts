import type { Network } from '../../protocol/index.js';

/** The keys of a network that no sheet gives. */
export type Settings = Pick<Network, 'name' | 'rulebook'> &
  Partial<Pick<Network, 'railway' | 'timeZone'>> & { localRules?: unknown };

export const DEFAULT_SETTINGS: Settings = { name: 'Our division', rulebook: 'scr-2024' };
