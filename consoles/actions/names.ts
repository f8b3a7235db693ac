/** What an act is called. One that has no words here is still shown, under its own type. */
import type { Action, CommandBody, State } from '../../protocol/index.js';
import { isKey, t } from '../i18n/index.js';
import {
  directionName,
  lineName,
  named,
  postName,
  signalName,
  stationName,
} from '../section/words.js';

/** The fields by which one act differs from another of its type. */
export interface Subject {
  type: string;
  train?: string;
  run?: string;
  re?: string;
  gate?: string;
  line?: string;
  method?: string;
  post?: string;
  direction?: 'up' | 'down';
  km?: number;
  irregular?: string;
  signal?: string;
  fault?: string;
  clearsTo?: string;
  vehicle?: string;
  event?: string;
  row?: number;
}

export const subjectOf = ({ command, needs }: Action): Subject => ({
  ...(needs.includes('irregular') && { irregular: '' }),
  ...(needs.includes('vehicle') && { vehicle: '' }),
  ...(command as Subject),
});

export const isAbout = (command: object, subject: object): boolean =>
  Object.entries(subject).every(
    ([name, value]) => (command as Record<string, unknown>)[name] === value,
  );

export const keyOf = (action: Action): string => JSON.stringify(subjectOf(action));

/** Its name, then what it is about: "Grant Line Clear: 12727". */
export function titleOf(
  given: Subject | CommandBody,
  { layout, messages, offline, alone }: State,
): string {
  const { type, train, gate, line, method, post, direction, km, re, irregular } = given as Subject;
  const { signal, fault, clearsTo, event, row } = given as Subject;
  const message = messages.find(({ id }) => id === re);
  const variant = `${type}.${irregular !== undefined ? 'irregular' : post ? 'other' : (fault ?? event ?? '')}`;
  const about = [
    method && named('method', method),
    gate,
    train ?? (row && offline.unsettled?.movements[row - 1]?.train),
    signal && signalName(signal, layout),
    direction && directionName(direction),
    line && lineName(line),
    km !== undefined && t('km', { km }),
    clearsTo && t('clears-to', { station: stationName(clearsTo, layout) }),
    post && postName(post, layout),
    // Each log numbers its own messages, so the number would mean nothing to the other end.
    message && (alone ? named('act', message.type) : message.data.serial),
    message && !alone && postName(message.from, layout),
  ].filter(Boolean);
  const act = named('act', isKey(`act.${variant}`) ? variant : type);
  return about.length > 0 ? `${act}: ${about.join(', ')}` : act;
}

/** Several acts are the same one, for each of a station's gates. */
export function titleOfAll(actions: readonly [Action, ...Action[]], state: State): string {
  const gates = actions.flatMap((action) => subjectOf(action).gate ?? []).join(' + ');
  return titleOf({ ...subjectOf(actions[0]), ...(gates && { gate: gates }) }, state);
}

/** A log sends nothing, and nor does an entry from paper. */
export function verbOf({ type }: Action, { alone }: State): string {
  const key = `do.${type}`;
  const isEntered = alone !== null || type === 'offline.enter';
  return t(isKey(key) ? key : isEntered ? 'do.enter' : 'do.send');
}
