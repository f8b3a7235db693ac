/** SR 6.02.1(18): the inspector's signature is an entry, so the chain covers it and all it reports. */
import type { Rule } from '../../engine/rule.js';
import { refuse } from '../../refusals/index.js';
import type { Episode } from '../../schemas/procedures/records.js';
import { sentences } from '../../wording.js';

export const isLate = ({ dueAt }: Episode, nowMs: number): boolean => nowMs > Date.parse(dueAt);

export const sign: Rule<'report.sign'> = {
  type: 'report.sign',
  act: 'signing a report',
  from: ['inspector'],
  only: 'register',
  needs: () => ['findings'],
  offers: ({ state }) => state.episodes.unreported.map(({ seq }) => ({ episode: seq })),
  judge({ state }, subject) {
    const { open, unreported, signedSeq } = state.episodes;
    const entry = subject.episode;
    const episode = unreported.find(({ seq }) => seq === entry);
    if (!episode) return refuse(open?.seq === entry ? 'episode-open' : 'no-report-due', { entry });
    return {
      record({ findings }, { at, name }) {
        const late = isLate(episode, Date.parse(at));
        return {
          data: { episode, findings, name, late, previous: signedSeq },
          text: sentences(
            `${name} signs the report on the abnormal working of entries ${episode.fromSeq} to ${episode.resumed.seq}.`,
            late && 'It is late.',
          ),
        };
      },
    };
  },
  apply(state, { seq: signedSeq, data }) {
    const unreported = state.episodes.unreported.filter(({ seq }) => seq !== data.episode.seq);
    state.episodes = { open: state.episodes.open, unreported, signedSeq };
  },
};
