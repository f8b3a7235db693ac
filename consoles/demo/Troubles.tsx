import { useId, useState, type ReactNode } from 'react';
import type { TrainingSection, Trouble } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sectionName } from '../section/words.js';
import { Icon, type IconName } from '../ui/Icon.js';
import { noteChange } from './overview.js';
import { sayFailure, training } from './training.js';
import './troubles.css';

const ICONS: Record<Trouble['kind'], IconName> = {
  obstruction: 'block',
  instrument: 'wrench',
  'signal-failure': 'alert',
  silence: 'unlinked',
  'approach-signal': 'flag',
  'stuck-signal': 'flag',
  'last-stop-signal': 'flag',
  disconnection: 'wrench',
  overrun: 'alert',
  following: 'train',
  ibs: 'flag',
  'axle-counter': 'track',
  disabled: 'train',
  divided: 'train',
  'push-back': 'back',
  'tower-car': 'lorry',
  'block-ticket': 'paper',
};

/** These happen once, and nothing is mended: they can only be called off beforehand. */
const INCIDENTS = [
  'overrun',
  'following',
  'disabled',
  'divided',
  'push-back',
  'tower-car',
  'block-ticket',
] as const;

type Incident = (typeof INCIDENTS)[number];

const isIncident = (kind: Trouble['kind']): kind is Incident =>
  INCIDENTS.some((each) => each === kind);

function wordsFor({
  kind,
  gate = '',
}: Pick<Trouble, 'kind' | 'gate'>): Record<'cause' | 'mend' | 'active' | 'mending', string> {
  const cause = t(`demo.trouble.${kind}.cause`, { gate });
  if (isIncident(kind)) {
    const mend = t('demo.trouble.call-off', { trouble: cause });
    return { cause, mend, active: t('demo.trouble.coming'), mending: t('demo.trouble.in-hand') };
  }
  return {
    cause,
    mend: t(`demo.trouble.${kind}.mend`, { gate }),
    active: t(`demo.trouble.${kind}.active`, { gate }),
    mending: t('demo.trouble.mending'),
  };
}

function TroubleRow({ kind, section, gate, status, barredBy }: Trouble): ReactNode {
  const [isSending, setSending] = useState(false);
  const [failure, setFailure] = useState<{ error: unknown }>();
  const isActive = status === 'active';
  const noteId = useId();
  const words = wordsFor({ kind, gate });

  function toggle(): void {
    setSending(true);
    setFailure(undefined);
    training
      .trouble({ kind, section, gate, active: !isActive })
      .then(noteChange, (error: unknown) => setFailure({ error }))
      .finally(() => setSending(false));
  }

  const outlook = status === 'mending' ? words.mending : t(`demo.trouble.${kind}.effect`);
  const note = barredBy ? t(`demo.trouble.barred.${barredBy}`) : outlook;
  const isIdle = isSending || status === 'mending' || barredBy !== undefined;
  return (
    <li className={`trouble ${status}`} data-trouble={kind} data-status={status}>
      <button
        type="button"
        className={`button ${isIdle ? 'waiting' : ''}`}
        aria-disabled={isIdle}
        aria-describedby={noteId}
        // The second half of a double click would undo the first.
        onClick={({ detail }) => !isIdle && detail < 2 && toggle()}
      >
        <Icon name={isActive ? 'check' : ICONS[kind]} />
        {isActive ? words.mend : words.cause}
      </button>
      <p id={noteId} className="small" role="status">
        {isActive && <strong>{words.active} </strong>}
        <span className={isActive ? 'effect' : ''}>
          {failure ? sayFailure(failure.error) : note}
        </span>
      </p>
    </li>
  );
}

export const isTroubled = ({ troubles }: TrainingSection): boolean =>
  troubles.some(({ status }) => status !== 'none');

/** What can be made to go wrong in any of these sections, and put right. */
export function Troubles(props: { sections: TrainingSection[]; first?: string }): ReactNode {
  const { sections, first } = props;
  const [chosen, choose] = useState(first);
  const selectId = useId();
  const section = sections.find(({ id }) => id === chosen) ?? sections[0];
  return (
    <div className="stack">
      {sections.length > 1 && (
        <div className="field trouble-section">
          <label htmlFor={selectId}>{t('demo.trouble.section')}</label>
          <select id={selectId} value={section?.id} onChange={({ target }) => choose(target.value)}>
            {sections.map((each) => (
              <option key={each.id} value={each.id}>
                {isTroubled(each)
                  ? t('demo.trouble.in', { section: sectionName(each) })
                  : sectionName(each)}
              </option>
            ))}
          </select>
        </div>
      )}
      <ul className="troubles">
        {section?.troubles.map((trouble) => (
          <TroubleRow key={`${section.id} ${trouble.kind} ${trouble.gate ?? ''}`} {...trouble} />
        ))}
      </ul>
    </div>
  );
}
