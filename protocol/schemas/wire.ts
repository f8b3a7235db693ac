/** What crosses the socket and HTTP, besides commands, receipts and entries. */
import * as z from 'zod';
import type { Command } from './commands.js';
import type { Entry } from './entries.js';
import { headSchema, type Head } from './parts.js';
import { name, post, time } from './primitives.js';
import { valuesSchema, type Receipt, type Refusal } from './receipts.js';
import { stateSchema, type State } from './state.js';

export const PASSWORD_LENGTH = { least: 8, most: 1024 } as const;

const typedPassword = z.string().min(1).max(PASSWORD_LENGTH.most);

export const signInSchema = z.object({
  staff: z.string().min(1).max(64),
  password: typedPassword,
  /** May be left out by a person who has one post. */
  post: z.string().max(128).optional(),
});

export const passwordChangeSchema = z.object({
  current: typedPassword,
  password: z.string().min(PASSWORD_LENGTH.least).max(PASSWORD_LENGTH.most),
});

export const joinSchema = z.object({ section: name, after: headSchema.optional() });

export const renewSchema = z.object({ token: z.string() });

export const presenceSchema = z.array(z.object({ post, staff: name }));

export const alertSchema = z.object({
  /** The same for as long as the cause holds, across restarts too. */
  id: z.string(),
  kind: z.enum([
    'danger',
    'obstructed',
    'overdue',
    'unanswered',
    'pn-misses',
    'not-connected',
    'not-restored',
  ]),
  since: time,
  /** Whose attention it needs. */
  posts: z.array(post),
  text: z.string(),
  params: valuesSchema,
  /** Who has said that they have seen it. A single server's restart forgets this. */
  acknowledged: z.array(z.object({ post, staff: name, at: time })).optional(),
});

export const acknowledgeSchema = z.object({ section: name, alert: z.string().max(200) });

export const joinedSchema = z.object({
  ok: z.literal(true),
  at: time,
  head: headSchema,
  state: stateSchema,
  presence: presenceSchema,
  alerts: z.array(alertSchema),
});

export const helloSchema = z.object({
  ok: z.literal(true),
  at: time,
  /** The node can vouch for its journal: until the first join, this counts as a beat. */
  ready: z.boolean(),
  staff: name,
  name: z.string(),
  post,
  sections: z.array(name),
  network: z.string(),
  expiresAt: time,
  /** A trainer's server: nothing on it is real. */
  training: z.boolean(),
});

export type PasswordChange = z.infer<typeof passwordChangeSchema>;
export type SignIn = z.infer<typeof signInSchema>;
export type Join = z.infer<typeof joinSchema>;
export type Joined = z.infer<typeof joinedSchema>;
export type Hello = z.infer<typeof helloSchema>;
export type Presence = z.infer<typeof presenceSchema>;
export type Alert = z.infer<typeof alertSchema>;

export interface EntryQuery {
  after?: number;
  /** Only entries with a lower `seq`. */
  before?: number;
  /** Only entries made at this time or later. */
  since?: string;
  /** Only entries made before this time. */
  until?: string;
  /** Only entries of these types, and the answers to messages of these types. */
  types?: readonly string[];
  /** Only entries that name this train. */
  train?: string;
  /** Only entries that this post made. */
  post?: string;
  /** An `offline.entry` is found by the entry that it keeps, too. */
  offline?: boolean;
  /** Which come first. Left out, the oldest. */
  order?: 'oldest' | 'newest';
  limit?: number;
}

export interface EntryPage {
  entries: Entry[];
  /** If a search has more to read: the `after` that goes on or, newest first, the `before`. */
  next?: number;
  /** With `next`, newest first: the time of the oldest entry read, by which to merge registers. */
  reached?: string;
}

/** The state after an entry or, if one request could not work it out, the entry that it got to. */
export type PastState = { head: Head; state: State } | { reached: number };

type Answer<Reply> = (reply: Reply | Refusal) => void;

export interface ClientEvents {
  hello: (answer: Answer<Hello>) => void;
  clock: (answer: Answer<{ ok: true; at: string }>) => void;
  renew: (request: { token: string }, answer: Answer<{ ok: true; expiresAt: string }>) => void;
  join: (request: Join, answer: Answer<Joined>) => void;
  leave: (request: { section: string }, answer: Answer<{ ok: true }>) => void;
  acknowledge: (request: { section: string; alert: string }, answer: Answer<{ ok: true }>) => void;
  command: (command: Command, answer: Answer<Receipt>) => void;
}

export interface ServerEvents {
  entry: (entry: Entry) => void;
  beat: (beat: { at: string }) => void;
  /** A new network file has changed the post's sections. */
  sections: (update: { sections: string[] }) => void;
  presence: (update: { section: string; presence: Presence }) => void;
  alerts: (update: { section: string; alerts: Alert[] }) => void;
}
