/** The driver's written authority, to leave a station or to enter one from the wrong line. */
import { atStep } from '../../engine/guards.js';
import type { Moment, Rule, Turn } from '../../engine/rule.js';
import {
  admissionParticulars,
  departureParticulars,
  passesSignals,
  withoutPoints,
} from '../../forms/particulars.js';
import { formNeeded } from '../../methods/terms.js';
import { despatcherOf, otherEnd, placeOf, receiverOf } from '../../network/layout.js';
import { isRefusal, refuse } from '../../refusals/index.js';
import { RULE } from '../../rulebooks/citations.js';
import type { LocalCaution } from '../../schemas/particulars.js';
import type { Authority, Caution, Run } from '../../schemas/parts.js';
import { advance, open, useSerial } from '../../state/changes.js';
import { nextSerial, obstructionsOf, openRun, pnAt, runOf } from '../../state/queries.js';
import { obstructionText, placeText, pnText, runText, sentences, stopped } from '../../wording.js';
import { dueWhen, inward, runFields, trainsAt } from './find.js';
import { awaitsAuthority, readyToLeave, trainsToSend } from './leaving.js';

function lowest(speeds: (number | null | undefined)[]): number | null {
  const limits = speeds.filter((speed) => typeof speed === 'number');
  return limits.length > 0 ? Math.min(...limits) : null;
}

const localCaution = ({ fromKm, toKm, speedKmph, cause }: LocalCaution): Caution => ({
  kind: 'local',
  speedKmph: speedKmph ?? null,
  gate: null,
  text:
    `Caution at ${placeText({ km: fromKm, toKm: toKm ?? null })}` +
    `${speedKmph === undefined ? '' : `, ${speedKmph} km/h`}: ${stopped(cause)}`,
});

const authorityFor = (
  { state, post }: Turn,
  { train, direction, line, wrongLine }: Run,
  terms: Pick<Authority, 'form' | 'speedKmph' | 'lineClearTicket' | 'cautions'>,
  { at, name }: Moment,
): Authority => ({
  ...terms,
  serial: nextSerial(state, post, terms.form),
  train,
  direction,
  line,
  wrongLine,
  from: placeOf(despatcherOf(state.layout, direction)),
  to: placeOf(receiverOf(state.layout, direction)),
  obstructions: obstructionsOf(state),
  issuedAt: at,
  issuedBy: name,
});

const authorityText = (authority: Authority): string =>
  sentences(
    `${authority.form} No. ${authority.serial} is issued to ${runText(authority)},`,
    authority.speedKmph === null ? 'at sectional speed.' : `at ${authority.speedKmph} km/h.`,
    authority.lineClearTicket && 'It carries a Line Clear ticket.',
    ...authority.cautions.map(({ text }) => text),
  );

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
    const { lineClearTicket } = terms;
    const isUnasked =
      passesSignals(state, terms) && !terms.authorityChecks.includes('points-locked');
    return {
      checks: { names: terms.authorityChecks, rule: terms.rules.authority },
      ...(isUnasked && { optionalChecks: ['points-locked'] }),
      counterpart: otherEnd(state.layout, post),
      record({ id, kind, checks, particulars: typed }, moment) {
        const run = runFields(train ?? { ...terms, train: named.train, run: id });
        const isVouched = checks?.includes('points-locked') ?? false;
        const given = departureParticulars(state.layout, run, typed);
        const particulars = isUnasked && !isVouched ? withoutPoints(given) : given;
        const cautions = [...terms.cautions, ...(particulars.cautions ?? []).map(localCaution)];
        const form = formNeeded({ ...terms, cautions }, rulebook) ?? rulebook.forms.nilCautionOrder;
        // A local caution binds at its own place, and not over the whole run.
        const speedKmph = lowest(terms.cautions.map((caution) => caution.speedKmph));
        const stated = { form, speedKmph, lineClearTicket, cautions };
        const authority = authorityFor(turn, run, stated, moment);
        const lineClearPn = lineClearTicket ? pnAt(state, train?.grantSeq) : undefined;
        return {
          data: { ...run, kind: train?.kind ?? kind ?? null, authority, particulars },
          text: sentences(
            authorityText(authority),
            state.blocks.length > 0 && obstructionText(state.blocks),
          ),
          checks: isUnasked && isVouched ? ['points-locked'] : [],
          sealed:
            lineClearPn === undefined ? undefined : { lineClearPn, text: pnText(lineClearPn) },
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
    useSerial(state, entry.by.post, authority.form, authority.serial);
  },
};

/** SR 5.10.1, SR 5.10.3, SR 6.02.1(16) */
export const admit: Rule<'train.admit'> = {
  type: 'train.admit',
  act: 'an admission',
  from: ['sm'],
  optional: () => ['particulars'],
  due: dueWhen(({ wrongLine, step }) => wrongLine && step === 'departed'),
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
          rule: RULE.wrongLineReception,
        },
        record({ particulars: typed }, moment) {
          const form = rulebook.forms.admission;
          const speedKmph = lowest([rulebook.speedsKmph.admission, state.working.tsl?.speedKmph]);
          const stated = { form, speedKmph, lineClearTicket: false, cautions: [] };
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
    useSerial(state, entry.by.post, authority.form, authority.serial);
  },
};
