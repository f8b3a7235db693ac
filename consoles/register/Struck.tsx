import type { ReactNode } from 'react';
import { registerTime, type Correction, type Layout } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sayDay } from '../i18n/say.js';
import { postName } from '../section/words.js';
import './register.css';

/** Words with one line through them, if they are struck, which leaves them legible. */
export const Struck = ({ is, children }: { is: boolean; children: ReactNode }): ReactNode =>
  is ? (
    <s>
      <span className="unseen">{t('struck')}: </span>
      {children}
    </s>
  ) : (
    children
  );

interface Props {
  corrections: readonly Correction[];
  layout: Layout;
}

/** What a struck entry should read, why, and who said so when. */
export const Corrections = ({ corrections, layout }: Props): ReactNode =>
  corrections.map(({ seq, at, post, name, shouldRead, reason, isStruck }) => (
    <p key={seq} className="correction" data-correction={seq}>
      <Struck is={isStruck}>
        <b>{t(shouldRead === null ? 'struck.out' : 'struck.reads')}</b> <bdi>{shouldRead}</bdi>
      </Struck>{' '}
      <span>
        {t('field.reason')}: <bdi>{reason}</bdi>
      </span>{' '}
      <span>
        <bdi>{name}</bdi>, {postName(post, layout)}, {registerTime(at, layout)},{' '}
        {sayDay(at, layout)} · {t('entry', { seq })}
      </span>
    </p>
  ));
