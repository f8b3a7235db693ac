/** The driver's written authority, to leave a station or to enter one from the wrong line. */
import { atStep } from '../../engine/guards.js';
import type { Rule } from '../../engine/rule.js';
import {
  admissionParticulars,
  departureParticulars,
  passesSignals,
  withoutPoints,
} from '../../forms/particulars.js';
import { formsNeeded } from '../../methods/terms.js';
import { otherEnd } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import { RULE } from '../../rulebooks/citations.js';
import type { LocalCaution } from '../../schemas/particulars.js';
import type { Caution } from '../../schemas/parts.js';
import { advance, open } from '../../state/changes.js';
import { isHeadingOn, openRun, runOf } from '../../state/queries.js';
import { obstructionText, placeText, sentences, stopped } from '../../wording.js';
import { dueWhen, inward, runFields, trainsAt } from './find.js';
import { awaitsAuthority, readyToLeave, trainsToSend } from './leaving.js';
import { authorityFor, authorityText, lowest, quoting, usePapers } from './papers.js';

const localCaution = ({ fromKm, toKm, speedKmph, cause }: LocalCaution): Caution => ({
  kind: 'local',
  speedKmph: speedKmph ?? null,
  gate: null,
  text:
    `Caution at ${placeText({ km: fromKm, toKm: toKm ?? null })}` +
    `${speedKmph === undefined ? '' : `, ${speedKmph} km/h`}: ${stopped(cause)}`,
});

/** SR 14.25, SR 6.02.1(13), SR 9.12.3(13) */
export const issue: Rule<'authority.issue'> = {
  type: 'authority.issue',
  act: 'an authority',
  from: ['sm'],
  optional: (_, { run }) => (run === undefined ? ['kind', 'particulars'] : ['particulars']),
  due: dueWhen(awaitsAuthority),
  offers: (turn) => trainsToSend(turn, 'asked', 'granted', 'confirmed'),
  judge(turn, named) {
    const { state, post, rulebook } = turn;
    const ready = readyToLeave(turn, named, 'confirmed');
    if (isRefusal(ready)) return ready;
    const { terms, train } = ready;
    const { lineClearTicket, signals, mission } = terms;
    const isUnasked =
      passesSignals(state, terms) && !terms.authorityChecks.includes('points-locked');
    return {
      checks: { names: terms.authorityChecks, rule: terms.rules.authority },
      ...(isUnasked && { optionalChecks: ['points-locked'] }),
      counterpart: otherEnd(state.layout, post),
      record({ id, kind, checks, particulars: typed }, moment) {
        const run = runFields(train ?? { ...terms, train: named.train, run: id });
        const isVouched = checks?.includes('points-locked') ?? false;
        const given = departureParticulars(state, terms, typed);
        const particulars = isUnasked && !isVouched ? withoutPoints(given) : given;
        const cautions = [...terms.cautions, ...(particulars.cautions ?? []).map(localCaution)];
        const needed = formsNeeded({ ...terms, cautions }, rulebook);
        const forms = needed.length > 0 ? needed : [rulebook.forms.nilCautionOrder];
        // A local caution binds at its own place, and not over the whole run.
        const speedKmph = lowest(terms.cautions.map((caution) => caution.speedKmph));
        const stated = { forms, speedKmph, lineClearTicket, cautions, signals, mission };
        const authority = authorityFor(turn, run, stated, moment);
        return {
          data: { ...run, kind: train?.kind ?? kind ?? null, authority, particulars },
          text: sentences(
            authorityText(authority),
            authority.obstructions.length > 0 && obstructionText(authority.obstructions),
          ),
          checks: isUnasked && isVouched ? ['points-locked'] : [],
          sealed: lineClearTicket
            ? quoting(state, train?.grantSeq)
            : quoting(state, mission?.seq, 'permitPn'),
          red: mission !== null,
        };
      },
    };
  },
  apply(state, entry) {
    const { run, kind, authority } = entry.data;
    const train = openRun(state, run) ?? open(state, entry.data, entry);
    advance(train, 'authorised', entry);
    train.kind = kind;
    train.authority = authority;
    usePapers(state, entry.by.post, authority);
  },
};

/** SR 5.10.1, SR 5.10.3, SR 6.02.1(16) */
export const admit: Rule<'train.admit'> = {
  type: 'train.admit',
  act: 'an admission',
  from: ['sm'],
  optional: () => ['particulars'],
  due: dueWhen(
    (train, { state }) => train.wrongLine && train.step === 'departed' && isHeadingOn(state, train),
  ),
  offers: trainsAt('departed'),
  judge(turn, named) {
    const { state, rulebook } = turn;
    const train = inward(turn, named);
    if (isRefusal(train)) return train;
    if (!train.wrongLine) return refuse('not-wrong-line', { train: train.train });
    return (
      atStep(train, 'departed') ?? {
        checks: {
          names: ['stopped-at-signal', 'points-locked', 'route-gates-closed'],
          rule: train.mission ? RULE.wrongLineOutsideTsl : RULE.wrongLineReception,
        },
        record({ particulars: typed }, moment) {
          const speedKmph = lowest([rulebook.speedsKmph.admission, state.working.tsl?.speedKmph]);
          const stated = { forms: [rulebook.forms.admission], speedKmph };
          const authority = authorityFor(turn, train, stated, moment);
          const particulars = {
            // SR 6.02.1(10)(b): Line Clear was given only with the reception line clear.
            ...(train.grantSeq !== null && { obstructed: false }),
            ...admissionParticulars(state.layout, train, typed),
          };
          return {
            data: { ...runFields(train), authority, particulars },
            text: `${authorityText(authority)} It is to be piloted in.`,
          };
        },
      }
    );
  },
  apply(state, entry) {
    const { run, authority } = entry.data;
    advance(runOf(state, run), 'admitted', entry);
    usePapers(state, entry.by.post, authority);
  },
};
