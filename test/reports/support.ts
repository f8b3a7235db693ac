/** Drafts reports from a register that the pure engine has made, and puts their rows in a line each. */
import { apply, draftReport, initialState, registerTime } from '../../protocol/index.js';

export const episodesOf = ({ entries, state }) => [
  ...entries.filter(({ type }) => type === 'report.sign').map(({ data }) => data.episode),
  ...state.episodes.unreported,
  ...(state.episodes.open ? [state.episodes.open] : []),
];

export function sourceOf({ entries }, episode) {
  const start = episode.fromSeq - 1;
  const before = entries.slice(0, start).reduce(apply, initialState(entries[0].layout));
  return { episode, before, entries: entries.slice(start) };
}

export const reportsOf = (section) =>
  episodesOf(section).map((episode) => draftReport(sourceOf(section, episode)));

export function linesOf(report) {
  const time = (at) => (at === null ? '-' : registerTime(at, report.layout));
  const event = ({ at, kind, post, text }) => `${time(at)} ${kind}, ${post}: ${text}`;
  const words = (...parts) => parts.filter((part) => part !== false && part !== null).join(' ');
  return {
    rules: report.rules.map(({ rule, to, isBorrowed }) =>
      words(rule, isBorrowed && '(borrowed)', 'to', to),
    ),
    causes: report.causes,
    spells: report.spells.map(
      (each) => `${time(each.suspendedAt)} to ${time(each.resumedAt)}: ${each.minutes}`,
    ),
    times: report.times.map(event),
    staff: report.staff.map(({ post, name, from, to, isByName }) =>
      words(post, name, time(from), 'to', time(to), isByName && 'by name'),
    ),
    trains: report.trains.map((each) =>
      words(
        each.train,
        each.direction,
        `${each.line ?? 'no'} line`,
        each.wrongLine && '(wrong)',
        each.purpose,
        `[${each.authorities.join(', ')}]`,
        each.speedKmph && `${each.speedKmph} km/h`,
        `asked ${time(each.askedAt)} left ${time(each.leftAt)} ${each.outcome} ${time(each.endedAt)}`,
        `wait ${each.waitMinutes ?? '-'} run ${each.runningMinutes ?? '-'} lost ${each.lostMinutes ?? '-'}`,
      ),
    ),
    forms: report.forms.map(({ post, name, train, method, fates, reprints }) =>
      words(
        post,
        name,
        train && `for ${train}`,
        method && `(${method})`,
        ...fates,
        reprints > 0 && `reprinted ${reprints}`,
      ),
    ),
    irregular: report.irregular.map(event),
  };
}
