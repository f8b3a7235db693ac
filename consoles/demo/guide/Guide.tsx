import { useMemo, type ReactNode } from 'react';
import type { GuidedEpisode } from '../../../protocol/index.js';
import { isKey, t, useLanguage } from '../../i18n/index.js';
import { postName } from '../../section/words.js';
import { useSection, useSession } from '../../session/context.js';
import { actionsOf } from '../../session/view.js';
import { Icon } from '../../ui/Icon.js';
import { Finish } from './Finish.js';
import { hintFor, isOthersStep } from './hints.js';
import { usePointer } from './pointer.js';
import { PARTS, STAGES, type Part, type Stage } from './stages.js';
import { Words } from './Words.js';
import './guide.css';

function Progress({ stage }: { stage: Stage }): ReactNode {
  const reached = STAGES.indexOf(stage);
  const parts = Object.entries(PARTS) as [Part, readonly Stage[]][];
  const [part] = parts.find(([, stages]) => stages.includes(stage)) ?? [];
  return (
    <div className="guide-progress">
      <p className="eyebrow">{t('demo.guide.step', { step: reached + 1, of: STAGES.length })}</p>
      <b>{part && t(`demo.part.${part}`)}</b>
      <div aria-hidden="true">
        {STAGES.map((each, index) => (
          <span key={each} className={index <= reached ? 'reached' : ''} />
        ))}
      </div>
    </div>
  );
}

interface Props {
  episode: GuidedEpisode;
  onAgain: () => void;
  onLeave: () => void;
}

export function Guide({ episode: { section, afterSeq }, onAgain, onLeave }: Props): ReactNode {
  const { post } = useSession().identity;
  const view = useSection(section);
  const language = useLanguage();
  const hint = useMemo(
    () => hintFor(view.state, post, actionsOf(view), afterSeq),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- its suggestions are in the language
    [view, post, afterSeq, language],
  );
  usePointer(hint);
  if (!hint)
    return <Finish entries={view.state.seq - afterSeq} onAgain={onAgain} onLeave={onLeave} />;

  const { stage, words, awaits, suggestions } = hint;
  const { layout } = view.state;
  const places = { here: layout.from.name, there: layout.to.name };
  // A colleague's step can pass too fast to read, so the next hint says what came of it.
  const after = `demo.after.${words}`;
  return (
    <aside className="guide" aria-label={t('demo.guide')} data-hint={words}>
      <Progress stage={stage} />
      <div className="guide-hint" role="status">
        <p className="guide-do">
          {awaits && <Icon name="clock" />} {!awaits && isKey(after) && t(after)}{' '}
          {awaits && !isOthersStep(words)
            ? t('demo.guide.waiting', { post: postName(awaits, layout) })
            : t(`demo.hint.${words}`, places)}
        </p>
        {suggestions.length > 0 && (
          <p className="row guide-type">
            {suggestions.map(({ name, label, value }) => (
              <span key={name}>
                {label}: <kbd data-for={name}>{value}</kbd>
              </span>
            ))}
          </p>
        )}
        <p className="small guide-why">
          <b>{t('demo.guide.why')}</b> {t(`demo.why.${words}`, places)}
        </p>
      </div>
      <div className="guide-exits">
        <Words />
        <button type="button" className="button compact quiet" onClick={onAgain}>
          {t('demo.guide.again')}
        </button>
        <button type="button" className="button compact quiet" onClick={onLeave}>
          {t('demo.guide.leave')}
        </button>
      </div>
    </aside>
  );
}
