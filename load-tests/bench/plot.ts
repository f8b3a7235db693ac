/** Latency against load, as SVG. Latency is on a logarithmic scale, so a ratio is a distance. */
import { isLimitOf, type Median } from './figures.js';

const [WIDTH, HEIGHT] = [720, 400];
const AREA = { left: 64, right: 600, top: 44, bottom: 344 };
const SIDES = [
  { name: 'lineclear', colour: '#0b5cad', key: 'value' },
  { name: 'relay', colour: '#b45309', key: 'baseline' },
] as const;

type Point = [rate: number, ms: number, isLimited: boolean];

const text = (x: number, y: number, words: string | number, attributes = ''): string =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${attributes}>${words}</text>`;

const dot = (x: number, y: number, colour: string, isHollow: boolean): string =>
  `<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="3.5" stroke="${colour}" ` +
  `fill="${isHollow ? '#fff' : colour}"/>`;

/** 1, 2 and 5 in each decade, from the last below the least to the first above the most. */
function ticksAround(values: number[]): number[] {
  const all = [0.01, 0.1, 1, 10, 100, 1000, 10_000, 100_000].flatMap((tens) =>
    [1, 2, 5].map((step) => step * tens),
  );
  const first = all.findLastIndex((tick) => tick < Math.min(...values));
  return all.slice(Math.max(0, first), all.findIndex((tick) => tick > Math.max(...values)) + 1);
}

/** Undefined if none of the figures is a point of a curve. */
export function plotOf(figures: Median[]): string | undefined {
  const curves = SIDES.flatMap(({ name, colour, key }) =>
    ['p50', 'p99'].map((measure) => ({
      label: `${name} ${measure}`,
      colour,
      dashes: measure === 'p99' ? '6 4' : 'none',
      points: figures.flatMap(({ rate, measure: own, limit, [key]: ms }): Point[] =>
        rate && ms && own === measure ? [[rate, ms, isLimitOf(key, limit)]] : [],
      ),
    })),
  ).filter(({ points }) => points.length > 0);
  const points = curves.flatMap((curve) => curve.points);
  if (points.length === 0) return undefined;

  const rates = [...new Set(points.map(([rate]) => rate))];
  const ticks = ticksAround(points.map(([, ms]) => ms));
  const [low, high] = [Math.log(Math.min(...ticks)), Math.log(Math.max(...ticks))];
  const { left, right, top, bottom } = AREA;
  const x = (rate: number): number => left + (rate / Math.max(...rates)) * (right - left);
  const y = (ms: number): number => bottom - ((Math.log(ms) - low) / (high - low)) * (bottom - top);

  const shapes = [
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    text(left, 24, 'From a command falling due until the other party has its entry (ms)'),
    ...ticks.flatMap((ms) => [
      `<path d="M${left} ${y(ms).toFixed(1)}H${right}" stroke="#ddd"/>`,
      text(left - 8, y(ms) + 4, ms, 'text-anchor="end"'),
    ]),
    ...[0, ...rates].map((rate) => text(x(rate), bottom + 20, rate, 'text-anchor="middle"')),
    text((left + right) / 2, bottom + 42, 'Commands a second', 'text-anchor="middle"'),
    ...curves.flatMap(({ label, colour, dashes, points }, index) => {
      const places = points.map(([rate, ms]) => [x(rate).toFixed(1), y(ms).toFixed(1)] as const);
      const stroke = `fill="none" stroke="${colour}" stroke-width="2" stroke-dasharray="${dashes}"`;
      const keyY = top + 22 * index;
      return [
        `<polyline points="${places.join(' ')}" ${stroke}/>`,
        ...points.map(([rate, ms, isLimited]) => dot(x(rate), y(ms), colour, isLimited)),
        `<path d="M${right + 10} ${keyY}h18" ${stroke}/>`,
        text(right + 33, keyY + 4, label),
      ];
    }),
    ...(points.some(([, , isLimited]) => isLimited)
      ? [
          dot(right + 19, bottom - 20, '#000', true),
          text(right + 33, bottom - 16, 'The generator'),
          text(right + 33, bottom, 'was the limit'),
        ]
      : []),
  ];
  const frame = `viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${frame}>\n${shapes.join('\n')}\n</svg>\n`;
}
