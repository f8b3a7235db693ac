import { type RedisKind } from '../../rig/index.js';
import { type Random } from '../random.js';
import { CLIENT_FAULTS } from './clients.js';
import { type Fault } from './fault.js';
import { NODE_FAULTS } from './nodes.js';
import { REDIS_FAULTS } from './redis.js';
import { rollback } from './rollback.js';

const ALL = { ...NODE_FAULTS, ...REDIS_FAULTS, rollback, ...CLIENT_FAULTS };

export type FaultName = keyof typeof ALL;
export const FAULTS: Record<FaultName, Fault> = ALL;
export const FAULT_NAMES = Object.keys(ALL) as FaultName[];

export const canStrike = (name: FaultName, kind: RedisKind): boolean =>
  FAULTS[name].kinds?.includes(kind) ?? true;

/** Each of `names` that can strike this kind of Redis, once a round, in a drawn order. */
export function scheduleOf(
  names: FaultName[],
  kind: RedisKind,
  rounds: number,
  random: Random,
): FaultName[] {
  const fitting = names.filter((name) => canStrike(name, kind));
  return Array.from({ length: rounds }, () => random.shuffled(fitting)).flat();
}
