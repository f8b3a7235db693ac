/** LR 12, SR 4.12.5 and SR 5.10.2: a train comes back to the station that it left. */
import { atStep, noDanger, noneOf, type Objection } from '../../engine/guards.js';
import type { MessageKind } from '../../engine/message.js';
import type { Rule } from '../../engine/rule.js';
import { admissionParticulars } from '../../forms/particulars.js';
import { alongFrom, opposite, otherEnd } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import { RULE } from '../../rulebooks/citations.js';
import type { State, Train } from '../../schemas/state.js';
import { spoilLine } from '../../state/changes.js';
import {
  blocksOn,
  hasLeft,
  isOutAndBack,
  openRun,
  runOf,
  sure,
  trainsOn,
} from '../../state/queries.js';
import { placeText, runText, stopped } from '../../wording.js';
import { heldFor } from '../trains/clearance.js';
import { dueWhen, isLast, LEFT, outward, runFields, subjectOf, trainsAt } from '../trains/find.js';
import { authorityFor, authorityText, usePapers } from '../trains/papers.js';
import { comesBackWrongLine, hasEngine, pilotingOf } from './influence.js';

/** No signal protects a gate against a train that is backing, so each between must be held. */
function mayPushBack(state: State, train: Train): Objection {
  if (!train.disabled) return refuse('place-unknown', { train: train.train });
  const { km } = train.disabled;
  const { layout } = state;
  const { line, direction } = train;
  const along = alongFrom(layout, direction);
  const isBehind = (place: { km: number }): boolean => along(place.km) < along(km);
  const places = train.mission ? [] : blocksOn(state, line).filter(isBehind).map(placeText);
  const gates = layout.gates.filter((gate) => along(gate.km) <= along(km)).map(({ id }) => id);
  const others = trainsOn(state, line).filter(
    (each) => each !== train && (each.mission !== null || !hasLeft(each)),
  );
  return (
    noDanger(state) ??
    hasEngine(train) ??
    isLast(state, train) ??
    noneOf(others, RULE.pushingBack) ??
    (places.length > 0 ? refuse('line-blocked', { line, places }, RULE.pushingBack) : undefined) ??
    heldFor(state, { train: train.train, direction: opposite(direction) }, gates, RULE.pushingBack)
  );
}

export const pushBack: MessageKind<'train.push-back'> = {
  type: 'train.push-back',
  act: 'permission to push back',
  from: ['sm'],
  red: true,
  needs: () => ['reason'],
  offers: trainsAt(...LEFT),
  draft(turn, named) {
    const { state, post } = turn;
    const train = outward(turn, named);
    if (isRefusal(train)) return train;
    return {
      to: otherEnd(state.layout, post),
      subject: subjectOf(train),
      objection:
        atStep(train, ...LEFT) ??
        (train.backing ? refuse('already-backing', { train: train.train }) : undefined) ??
        mayPushBack(state, train),
      checks: { names: ['no-unrecorded-train'], rule: RULE.pushingBack },
      record({ reason }) {
        const { km } = sure(train.disabled, 'place for the train');
        return {
          data: { ...runFields(train), km, reason },
          text: `I am to permit ${runText(train)} to push back to my station from km ${km}. Reason: ${stopped(reason)}`,
        };
      },
    };
  },
  stands: (state, { run }) => openRun(state, run) !== undefined,
  retest: ({ state }, { data }) => mayPushBack(state, runOf(state, data.run)) ?? {},
  answer: (_, { train }) => `Train ${train} may push back. It holds the line until it is in.`,
  accepted(state, { data }) {
    const train = runOf(state, data.run);
    train.backing = 'permitted';
    // It moves under its own power, so no relief may be sent towards it.
    if (!train.disabled?.divided) train.disabled = null;
    spoilLine(state, train.line, 'return');
  },
};

export const pilotIn: Rule<'train.pilot-in'> = {
  type: 'train.pilot-in',
  act: 'piloting a train in',
  from: ['sm'],
  optional: () => ['particulars'],
  due: dueWhen(
    (train, { state }) =>
      comesBackWrongLine(train) &&
      (train.backing === 'permitted' || (!train.backing && isOutAndBack(state, train))),
  ),
  offers: ({ state }) =>
    state.trains
      .filter((train) => hasLeft(train) && (train.mission ?? train.backing))
      .map(({ train, run }) => ({ train, run })),
  judge(turn, named) {
    const { state, rulebook } = turn;
    const train = outward(turn, named);
    if (isRefusal(train)) return train;
    const { train: number, line, backing, mission } = train;
    if (!backing && !mission) return refuse('not-backing', { train: number });
    if (!comesBackWrongLine(train)) return refuse('comes-back-on-signals', { train: number });
    if (backing === 'piloted') return refuse('already-piloted', { train: number });
    const { form, rule } = pilotingOf(rulebook, train);
    return (
      atStep(train, ...LEFT) ??
      hasEngine(train) ??
      isLast(state, train) ?? {
        checks: {
          names: ['stopped-at-signal', 'points-locked', 'route-gates-closed', 'movements-stopped'],
          rule,
        },
        record({ particulars: typed }, moment) {
          const back = {
            train: number,
            direction: opposite(train.direction),
            line,
            wrongLine: true,
          };
          const stated = { forms: [form], speedKmph: rulebook.speedsKmph.admission };
          const authority = authorityFor(turn, back, stated, moment);
          const particulars = admissionParticulars(state.layout, back, typed);
          return {
            data: { ...runFields(train), authority, particulars },
            text: `${authorityText(authority)} It is to be piloted in.`,
            red: true,
          };
        },
      }
    );
  },
  apply(state, { by, data }) {
    runOf(state, data.run).backing = 'piloted';
    usePapers(state, by.post, data.authority);
  },
};
