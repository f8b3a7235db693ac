/** LR 6: blocking a line, and reopening it on the engineer's certificate (SR 6.02.1(2), (17)). */
import { lineExists, noneOf, type Objection } from '../engine/guards.js';
import type { MessageKind } from '../engine/message.js';
import type { Rule } from '../engine/rule.js';
import { isBetween, linesOf, otherEnd } from '../network/layout.js';
import { refuse } from '../refusals/index.js';
import { RULE } from '../rulebooks/citations.js';
import type { Block } from '../schemas/parts.js';
import type { State } from '../schemas/state.js';
import { spoilLine, voidMessages } from '../state/changes.js';
import { blocksOn, lineOf, trainsOn } from '../state/queries.js';
import { placeText, sentences, stopped } from '../wording.js';

type Place = Pick<Block, 'line' | 'km'>;

const subjectOf = ({ line, km }: Place): string => `block ${line} ${km}`;

const without = (state: State, place: Place): State['blocks'] =>
  state.blocks.filter(({ line, km }) => line !== place.line || km !== place.km);

/** A second report of a block may lengthen it. Shortening it would be relaxing it alone. */
function extentOf(state: State, { line, km }: Place, toKm: number | undefined): number | null {
  const earlier = blocksOn(state, line).find((each) => each.km === km)?.toKm ?? null;
  if (toKm === undefined || earlier === null) return toKm ?? earlier;
  return Math.abs(toKm - km) > Math.abs(earlier - km) ? toKm : earlier;
}

export const block: Rule<'line.block'> = {
  type: 'line.block',
  act: 'blocking a line',
  from: ['sm', 'controller'],
  withoutDuty: true,
  needs: () => ['km', 'cause'],
  optional: () => ['toKm'],
  offers: ({ state }) => linesOf(state.layout).map((line) => ({ line, km: NaN })),
  judge: ({ state }, { line }) =>
    lineExists(state, line) ?? {
      record({ km, toKm, cause }) {
        const data = { line, km, toKm: extentOf(state, { line, km }, toKm), cause };
        const { from, to } = state.layout;
        return {
          data,
          text: sentences(
            `The ${line} line is blocked at ${placeText(data)}. Cause: ${stopped(cause)}`,
            // A doubtful km must not delay the block, but may mean that it is in the wrong section.
            !isBetween(km, from.km, to.km) &&
              `That is outside this section (km ${from.km} to ${to.km}): check the place.`,
          ),
        };
      },
    },
  apply(state, { seq, at, data }) {
    state.blocks = [...without(state, data), { ...data, seq, at }];
    spoilLine(state, data.line, 'block');
    voidMessages(state, (message) => message.data.subject === subjectOf(data));
  },
};

function mayReopen(state: State, { line, km }: Place): Objection {
  if (!blocksOn(state, line).some((each) => each.km === km)) {
    return refuse('no-such-block', { line, km });
  }
  return noneOf(trainsOn(state, line), RULE.blocks);
}

export const reopen: MessageKind<'line.reopen'> = {
  type: 'line.reopen',
  act: 'reopening a line',
  from: ['sm'],
  needs: () => ['certifiedBy', 'reference'],
  offers: ({ state }) => state.blocks.map(({ line, km }) => ({ line, km })),
  draft: ({ state, post }, { line, km }) =>
    lineExists(state, line) ?? {
      to: otherEnd(state.layout, post),
      subject: subjectOf({ line, km }),
      objection: mayReopen(state, { line, km }),
      record: ({ certifiedBy, reference }) => ({
        data: { line, km, certifiedBy, reference },
        text:
          `${certifiedBy} has certified the ${line} line fit at km ${km}, by ${stopped(reference)} ` +
          'Let us lift that block.',
      }),
    },
  retest: ({ state }, { data }) => mayReopen(state, data) ?? {},
  answer: (_, { line, km }) => `The block on the ${line} line at km ${km} is lifted.`,
  accepted(state, { data }) {
    const { working } = state;
    state.blocks = without(state, data);
    if (blocksOn(state, data.line).length > 0) return;
    lineOf(state, data.line).reopened = true;
    working.sanctions = working.sanctions.filter(
      ({ method, line }) => method !== 'tsl' || line === data.line,
    );
  },
};
