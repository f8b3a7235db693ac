import type { Layout } from '../../protocol/index.js';

/**
 * From a km to a share of the way along the section. The gates are spaced evenly, so that their
 * names have room, and any other place keeps its side of each.
 */
export function scaleOf({ from, to, gates }: Layout): (km: number) => number {
  const share = (km: number): number =>
    Math.min(1, Math.max(0, (km - from.km) / (to.km - from.km || 1)));
  const knots = [0, ...gates.map(({ km }) => share(km)).sort((one, other) => one - other), 1];
  return (km) => {
    const at = share(km);
    const next = Math.max(
      1,
      knots.findIndex((knot) => knot >= at),
    );
    const [low = 0, high = 1] = knots.slice(next - 1);
    return (next - 1 + (at - low) / (high - low || 1)) / (knots.length - 1);
  };
}
