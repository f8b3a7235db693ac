/** A gateman picks a reason by its picture, and types nothing. */
import { useEffect, useEffectEvent, type ReactNode } from 'react';
import type { CommandBody } from '../../protocol/index.js';
import { Commit } from '../actions/Commit.js';
import { useSending } from '../actions/sending.js';
import { inEnglish, t, type Key } from '../i18n/index.js';
import type { SectionView } from '../session/view.js';
import { Icon, type IconName } from '../ui/Icon.js';
import { Heading } from './Page.js';

const REASONS = {
  'danger.raise': [
    ['lorry', 'reason.obstruction'],
    ['gateOpen', 'reason.gate-open'],
    ['train', 'reason.train'],
    ['track', 'reason.track'],
    ['alert', 'reason.other-danger'],
  ],
  'gate.defective': [
    ['gateOpen', 'reason.barrier'],
    ['lock', 'reason.lock'],
    ['flag', 'reason.signal'],
  ],
  'message.decline': [
    ['lorry', 'reason.traffic'],
    ['wrench', 'reason.barrier'],
    ['bell', 'reason.not-understood'],
  ],
} satisfies Record<string, [IconName, Key][]>;

export type Reasoned = { type: keyof typeof REASONS; gate?: string; re?: string };

/** A page opened in a pocket must not lie waiting for a second stray touch. */
const OPEN_MS = 30_000;

/** The register is read by people of other languages, so English goes first. */
const wordsOf = (key: Key): string => [...new Set([inEnglish(key), t(key)])].join(' / ');

interface Props {
  view: SectionView;
  subject: Reasoned;
  onClose: () => void;
}

export function Reasons({ view, subject, onClose }: Props): ReactNode {
  const { send } = useSending();
  const close = useEffectEvent(onClose);
  useEffect(() => {
    const timer = setTimeout(() => close(), OPEN_MS);
    return () => clearTimeout(timer);
  }, []);
  const isDanger = subject.type === 'danger.raise';
  return (
    <div className="page reasons">
      <Heading icon="alert">{t(`handheld.why.${subject.type}`)}</Heading>
      {REASONS[subject.type].map(([icon, key]) => (
        <Commit
          key={key}
          className={isDanger ? 'danger' : ''}
          purpose={key}
          onPress={() => {
            void send([view, { ...subject, reason: wordsOf(key) } as CommandBody]);
            onClose();
          }}
        >
          <Icon name={icon} />
          {t(key)}
        </Commit>
      ))}
      <button type="button" className="button" onClick={onClose}>
        <Icon name="back" />
        {t('handheld.back')}
      </button>
    </div>
  );
}
