/**
 * Relief (T/A 602, T/C 912), works and the block ticket (T/J 602). The other SM's acceptance opens
 * the train, in place of a Line Clear. Its gates, authority and departure then go as any train's.
 */
import type { Check } from '../../constants.js';
import { lineExists, type Objection } from '../../engine/guards.js';
import type { Content, Draft, MessageKind } from '../../engine/message.js';
import { BLANK, type Demands, type Outcome, type Turn } from '../../engine/rule.js';
import { termsFor } from '../../methods/terms.js';
import { directionFrom, isWrongLine, linesOf, otherEnd, placeOf } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import { canonicalJson } from '../../register/canonical.js';
import { RULE } from '../../rulebooks/citations.js';
import type { MessageData } from '../../schemas/messages.js';
import type { Mission, Run } from '../../schemas/parts.js';
import type { Line, Vehicle } from '../../schemas/primitives.js';
import type { Refusal } from '../../schemas/receipts.js';
import { advance, open } from '../../state/changes.js';
import { runText, sentences, stopped } from '../../wording.js';
import { notHeldBack } from '../trains/clearance.js';
import { isForWorks } from './influence.js';
import { obstructionFor } from './path.js';

type Type = 'relief.propose' | 'works.propose' | 'block-ticket.propose';

interface Asked {
  purpose: Mission['purpose'];
  train: string;
  line?: Line;
  clearsTo: string;
  vehicle?: Vehicle;
}

const PURPOSES = {
  relief: 'as relief',
  works: 'to work',
  'block-ticket': 'on a block ticket',
} satisfies Record<Mission['purpose'], string>;

function demands({ purpose, relieves }: Pick<Mission, 'purpose' | 'relieves'>): Demands {
  const names: Check[] = ['no-unrecorded-train'];
  if (relieves !== null) names.push('train-secured');
  if (purpose === 'block-ticket') names.push('no-passengers');
  return { checks: { names, rule: RULE.works } };
}

const missionText = ({
  mission,
  ...run
}: Pick<MessageData<Type>, 'mission' | 'train' | 'direction' | 'line' | 'wrongLine'>): string =>
  sentences(
    `Let us send ${runText(run)} ${PURPOSES[mission.purpose]}, with no Line Clear.`,
    mission.vehicle !== null && `Vehicle: ${mission.vehicle.replace('-', ' ')}.`,
    `The line is obstructed at km ${mission.km}.`,
    mission.relieves !== null && `It goes to disabled train ${mission.relieves}.`,
    `It will come out at ${mission.clearsTo}.`,
    mission.reason !== null && `Reason: ${stopped(mission.reason)}`,
  );

/** What would hold it back once it was open is said before it is agreed. */
function mayGo(turn: Turn, way: Omit<Run, 'run'>, mission: Mission): Objection {
  const { train, direction, line, wrongLine } = way;
  const terms = { ...termsFor(turn, direction), line, wrongLine, mission: { ...mission, seq: 0 } };
  return notHeldBack(turn, terms, train);
}

type Proposed = Omit<Draft<Type>, 'record'> & {
  record(command: { id: string; reason?: string }): Outcome<Content<'relief.propose'>>;
};

function draft(turn: Turn, asked: Asked, unsuited?: Objection): Proposed | Refusal {
  const { state, post } = turn;
  const { layout } = state;
  const { purpose, train, line = 'single', clearsTo } = asked;
  const stations = [layout.from.code, layout.to.code];
  if (!stations.includes(clearsTo)) return refuse('no-such-end', { station: clearsTo, stations });
  const direction = directionFrom(layout, post);
  const way = { train, direction, line, wrongLine: isWrongLine(line, direction) };
  const ahead = lineExists(state, line) ?? unsuited ?? obstructionFor(turn, way, asked);
  if (isRefusal(ahead)) return ahead;
  const mission = { purpose, ...ahead, clearsTo, vehicle: asked.vehicle ?? null, reason: null };
  return {
    to: otherEnd(layout, post),
    subject: `mission ${line}`,
    objection: mayGo(turn, way, mission),
    ...demands(mission),
    record({ id, reason }) {
      const data = { ...way, run: id, mission: { ...mission, reason: reason ?? null } };
      return { data, text: missionText(data) };
    },
  };
}

const needsLine = ({ state }: Turn): 'line'[] => (state.layout.lines === 'single' ? [] : ['line']);

const everyWay = ({ state: { layout } }: Turn): { train: string; line: Line; clearsTo: string }[] =>
  linesOf(layout).flatMap((line) =>
    [layout.from, layout.to].map(({ code }) => ({ train: BLANK, line, clearsTo: code })),
  );

const AGREEING = {
  from: ['sm'],
  red: true,
  retest(turn, { data }) {
    const { mission } = data;
    const ahead = obstructionFor(turn, data, mission);
    if (isRefusal(ahead)) return ahead;
    if (canonicalJson({ ...mission, ...ahead }) !== canonicalJson(mission)) {
      return refuse('obstruction-changed', {});
    }
    return mayGo(turn, data, mission) ?? demands(mission);
  },
  answer: (_, { train, line }) =>
    `Train ${train} may enter the ${line} line. Nothing else will until it is out.`,
  accepted(state, { data }, entry) {
    const train = open(state, { ...data, kind: 'goods' }, entry);
    advance(train, 'confirmed', entry);
    train.mission = { ...data.mission, seq: entry.seq };
  },
} satisfies Partial<MessageKind<Type>>;

export const relief: MessageKind<'relief.propose'> = {
  ...AGREEING,
  type: 'relief.propose',
  act: 'sending relief',
  needs: needsLine,
  offers: everyWay,
  draft: (turn, { train, line, clearsTo }) =>
    draft(turn, { purpose: 'relief', train, line, clearsTo }),
};

export const works: MessageKind<'works.propose'> = {
  ...AGREEING,
  type: 'works.propose',
  act: 'sending a vehicle in to work',
  needs: needsLine,
  offers: (turn) => everyWay(turn).map((way) => ({ ...way, vehicle: BLANK as Vehicle })),
  draft(turn, { train, line, clearsTo, vehicle }) {
    const isSuited = vehicle === (BLANK as Vehicle) || isForWorks(turn.rulebook, vehicle);
    const unsuited = isSuited ? undefined : refuse('not-for-works', {});
    return draft(turn, { purpose: 'works', train, line, clearsTo, vehicle }, unsuited);
  },
};

export const blockTicket: MessageKind<'block-ticket.propose'> = {
  ...AGREEING,
  type: 'block-ticket.propose',
  act: 'a block ticket',
  unfit: ({ lines }) => (lines === 'single' ? refuse('needs-double-line', {}) : undefined),
  needs: () => ['line', 'reason'],
  offers: ({ state: { layout }, post }) =>
    linesOf(layout)
      .filter((line) => isWrongLine(line, directionFrom(layout, post)))
      .map((line) => ({ train: BLANK, line, vehicle: BLANK as Vehicle })),
  draft(turn, { train, line = 'single', vehicle }) {
    const { state, post } = turn;
    const clearsTo = placeOf(otherEnd(state.layout, post));
    const isAgainst = isWrongLine(line, directionFrom(state.layout, post));
    const unsuited =
      (vehicle === 'passenger' ? refuse('no-passengers', {}) : undefined) ??
      (isAgainst ? undefined : refuse('not-against-the-line', { line }));
    return draft(turn, { purpose: 'block-ticket', train, line, clearsTo, vehicle }, unsuited);
  },
};
