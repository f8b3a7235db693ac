/** What a person must read before acting: the message, its Private Number, or the register's word. */
import type { ReactNode } from 'react';
import {
  factsOf,
  inWords,
  otherEnd,
  proposedBy,
  pnAt,
  registerTime,
  signalOf,
  type Action,
  type Post,
  type State,
} from '../../protocol/index.js';
import { isKey, t, useLanguage } from '../i18n/index.js';
import { sayMessage } from '../i18n/say.js';
import { runName } from '../section/trains.js';
import { lineName, named, postName, signalName } from '../section/words.js';
import { workingWords } from '../alone/working-words.js';
import { subjectOf } from './names.js';

interface Props {
  action: Action;
  state: State;
  post: Post;
}

/** A word of explanation, for an act that is seldom met. */
export function About({ action }: Props): ReactNode {
  const key = `about.${action.type}`;
  return isKey(key) && <p className="muted">{t(key)}</p>;
}

export function Context({ action, state, post }: Props): ReactNode {
  const { re, run } = subjectOf(action);
  const message = state.messages.find(({ id }) => id === re);
  const train = state.trains.find((each) => each.run === run);
  if (message) return <blockquote>{sayMessage(message, state.layout)}</blockquote>;
  if (action.type === 'restoration.propose' && post === (state.alone?.post ?? post)) {
    return (
      <p className="note">
        {t('reckoning.proposed', { working: workingWords(proposedBy(state, post)) })}
      </p>
    );
  }
  if (!train) return null;
  const from = postName(otherEnd(state.layout, post), state.layout);
  return (
    <p className="muted">
      {action.type === 'line-clear.grant' && `${t('asked-by', { post: from })} `}
      {[
        runName(train),
        !train.mission && train.kind && named('kind', train.kind),
        train.description,
      ]
        .filter(Boolean)
        .join(' · ')}
    </p>
  );
}

/** The points and gates that a signal's checks are about. */
export function SignalFacts({ action, state: { layout, equipment } }: Props): ReactNode {
  const { signal: id, train } = subjectOf(action);
  const overrun = equipment.overruns.find(
    (each) => each.train === train && action.type === 'train.restart',
  );
  const signal = signalOf(layout, id ?? overrun?.signal ?? '');
  if (!signal) return null;
  const { points, gates } = factsOf(layout, signal);
  const facts = [
    overrun && `${signalName(signal.id, layout)}.`,
    points.length > 0 && t('signal.points', { points: points.join(', ') }),
    gates.length > 0 && t('signal.gates', { gates: gates.join(', ') }),
  ].filter(Boolean);
  return facts.length > 0 && <p className="muted">{facts.join(' ')}</p>;
}

/** Always with its giver's name: a number that both ends take for their own is the fatal slip. */
export function GivenPn({ action, state, post }: Props): ReactNode {
  const language = useLanguage();
  const { re, run } = subjectOf(action);
  const message = state.messages.find(({ id }) => id === re);
  const pn = pnAt(state, message?.seq ?? state.trains.find((each) => each.run === run)?.grantSeq);
  if (pn === undefined) return null;
  const giver = postName(message?.from ?? otherEnd(state.layout, post), state.layout);
  return (
    <div className="field given-pn">
      <span>{t('pn.given-by', { post: giver })}</span>
      <p>
        <b data-pn>{pn}</b> {language === 'en' && inWords(pn)}
      </p>
    </div>
  );
}

/** What the SM would turn back the pages for. It is shown on request, and he still types it. */
export function LookUp({ action, state }: Props): ReactNode {
  const numbers = (action.lastPnsOf ?? []).map(({ train, seq }) =>
    t('look-up.pn', { train, pn: pnAt(state, seq) ?? '?' }),
  );
  const arrivals = state.lines
    .flatMap(({ line, lastArrival }) => (lastArrival?.arrivedAt ? [{ line, ...lastArrival }] : []))
    .sort((one, other) => other.seq - one.seq)
    .map(({ train, line, arrivedAt }) => {
      const time = registerTime(arrivedAt ?? '', state.layout);
      return t('look-up.arrival', { train, line: lineName(line), time });
    });
  const lines = action.needs.includes('lastTrain') ? arrivals : numbers;
  if (lines.length === 0) return null;
  return (
    <details className="small">
      <summary>{t('look-up')}</summary>
      {lines.map((line) => (
        <p key={line}>{line}</p>
      ))}
    </details>
  );
}
