import * as z from 'zod';
import { byType } from './by-type.js';
import { messageData, type MessageData, type MessageType } from './messages.js';
import { layoutSchema } from './network.js';
import { authoritySchema, blockSchema, headSchema, passageSchema, runSchema } from './parts.js';
import * as field from './primitives.js';
import { aloneSchema, offlineSchema } from './procedures/alone.js';
import { equipmentSchema } from './procedures/equipment.js';
import { ibsPositionSchema } from './procedures/ibs.js';
import { episodesSchema } from './procedures/records.js';
import { trainFields } from './procedures/relief.js';
import { callsSchema } from './procedures/stretch.js';

const { seq, time, line, name, post } = field;

/** The entry in which something happened. */
const stamp = z.object({ seq, at: time });

/** States share such a list (see `copyOf`), so a rule replaces it, and never changes it or its items. */
const shared = <Item extends z.ZodType>(
  item: Item,
): z.ZodReadonly<z.ZodArray<z.ZodReadonly<Item>>> => z.array(item.readonly()).readonly();

const arrival = passageSchema.extend({ seq }).readonly();

const working = z.object({
  tsl: z
    .object({
      line,
      phase: z.enum(['right-line', 'wrong-line']),
      phaseSeq: seq,
      speedKmph: field.speedKmph.nullable(),
      cause: z.string().nullable(),
    })
    .nullable(),
  failure: z
    .object({ method: field.method, lines: z.array(line), cause: z.string().nullable() })
    .readonly()
    .nullable(),
  /** The last change of working, and the one that ended normal working. 0 for none. */
  changedSeq: seq,
  leftNormalSeq: seq,
  sanctions: shared(
    z.object({
      method: field.method,
      line: line.nullable(),
      /** Its entry, for the inspector's report. One that a section takes from its stretch has none. */
      given: z.object({ seq, at: field.time, staff: z.string(), decidedBy: z.string() }).optional(),
    }),
  ),
});

const lineState = z.object({
  line,
  /** A train sent since the last change of working has arrived over it. */
  proven: z.boolean(),
  /** It was reopened, and no train has arrived over it since. */
  reopened: z.boolean(),
  lastArrival: arrival.nullable(),
  /** The last trains that arrived on a Line Clear, newest first, each with its grant. */
  lineClears: shared(z.object({ train: z.string(), seq })),
});

const train = runSchema.extend({
  step: z.enum(['asked', 'granted', 'confirmed', 'authorised', 'departed', 'admitted']),
  /** When it reached that step, and who took it there. */
  stepAt: time,
  stepBy: name,
  kind: z.string().nullable(),
  description: z.string().nullable(),
  /** The entry that granted its Line Clear. */
  grantSeq: seq.nullable(),
  misses: z.int().min(0),
  /** `danger`, `working`, `cancellation`, `block`, `return`, `read-back`, `gate`, `equipment` or `disabled`. */
  spoiled: z.string().nullable(),
  authority: authoritySchema.nullable(),
  departure: stamp.extend({ irregular: z.boolean() }).nullable(),
  /** It arrived, but was not seen to be whole. */
  incomplete: z.boolean(),
  ibs: ibsPositionSchema,
  /** The signals at on that it has been let past since it left. */
  letPast: z.array(name).readonly(),
  ...trainFields,
});

const hold = stamp.extend({
  train: z.string(),
  direction: field.direction,
  line,
  wrongLine: z.boolean(),
  lapsed: z.boolean(),
});

const gate = z.object({
  id: name,
  holds: z.array(hold),
  /** The gateman's last word. There is no sensor. */
  reported: z.enum(['closed', 'open']).nullable(),
  noticeDue: z.boolean(),
  defective: z.boolean(),
  unreachable: z.boolean(),
});

const message = byType(
  {
    ...stamp.shape,
    id: z.string(),
    from: post,
    staff: name,
    text: z.string(),
    checks: z.array(field.check),
    misses: z.int().min(0),
    /** Advice to a gate that events have overtaken: accepting it makes a lapsed hold. */
    lapsed: z.boolean(),
  },
  messageData,
);

const dangerCause = stamp.extend({ post: z.string(), reason: z.string() });

const danger = stamp.extend({
  /** The first cause and the latest few. */
  causes: shared(dangerCause),
  /** Entries were lost or a backup was restored, so each SM must state the trains to clear it. */
  trainsInDoubt: z.boolean(),
});

export const stateSchema = z.object({
  format: z.int().positive(),
  seq,
  layout: layoutSchema,
  duty: shared(stamp.extend({ post, staff: name, name: z.string() })),
  working,
  lines: z.array(lineState),
  blocks: shared(blockSchema.extend(stamp.shape)),
  trains: z.array(train),
  gates: z.array(gate),
  messages: z.array(message),
  /** SR 6.02.1(9)(b): trains told by memo to stand on the main line, until they leave or TSL ends. */
  standing: shared(stamp.extend({ train: z.string(), post })),
  equipment: equipmentSchema,
  calls: callsSchema,
  alone: aloneSchema,
  offline: offlineSchema,
  episodes: episodesSchema,
  danger: danger.nullable(),
  lastMovement: passageSchema.readonly().nullable(),
  lastArrival: arrival.nullable(),
  /** Posts that used up their read-backs, and have not read one back rightly since. */
  failedReadBacks: shared(stamp.extend({ post })),
  losses: z.object({ reported: shared(headSchema), settled: stamp.nullable() }).readonly(),
  /** The last serial in each post's book of each form, keyed as `sm:X T/D 602`. */
  serials: z.record(z.string(), z.int().positive()).readonly(),
  /** For each post, the entries of its latest forms whose originals are yet to be printed. */
  unprinted: z.record(z.string(), shared(seq)).readonly(),
  /** The entry in which each post last gave a PN. */
  lastPnSeqs: z.record(z.string(), seq).readonly(),
  /** The only place where a state holds Private Numbers. The rest refers to them by `seq`. */
  sealed: shared(z.object({ seq, pn: field.pn, parties: z.array(post) })),
});

export type State = z.infer<typeof stateSchema>;
export type Tsl = NonNullable<State['working']['tsl']>;
export type LineState = z.infer<typeof lineState>;
export type Train = z.infer<typeof train>;
export type Gate = z.infer<typeof gate>;
export type Hold = z.infer<typeof hold>;
export type DangerCause = z.infer<typeof dangerCause>;
export type Message = z.infer<typeof message>;
export type MessageOf<Type extends MessageType> = Omit<Message, 'type' | 'data'> & {
  type: Type;
  data: MessageData<Type>;
};
export type Equipment = State['equipment'];
