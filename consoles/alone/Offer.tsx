import type { ReactNode } from 'react';
import type { OwnLog } from '../../client-sdk/index.js';
import { isStretch, otherEnd } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { Row } from '../section/Row.js';
import { staffingOf } from '../section/staffing.js';
import { postName } from '../section/words.js';
import { useSession } from '../session/context.js';
import { isLive, type SectionView } from '../session/view.js';
import { BeginButton } from './Begin.js';
import { useHold } from './hold.js';
import { Upload } from './LogMark.js';

/** It is closed, and the register is yet to take some of it. */
export const isUnsent = (log: OwnLog | undefined): log is OwnLog =>
  log !== undefined && !log.isOpen && !log.refusal && !log.kept.refusal && log.waiting > 0;

/** The way into a log, from a section that is the server's, whenever the server cannot do the work. */
export function Offer({ view }: { view: SectionView }): ReactNode {
  const { post } = useSession().identity;
  const closed = useHold().logs?.currentIn(view.id);
  const { layout, offline } = view.state;
  if (view.log || isStretch(layout)) return null;
  const unsent = isUnsent(closed) && (
    <div className="note caution">
      {t('log.closed')}
      <Upload log={closed} />
    </div>
  );
  if (closed?.refusal && !isLive(view))
    return <p className="note caution">{t('alone.unusable')}</p>;
  if (!isLive(view)) {
    return (
      <div className="stack offer">
        {unsent}
        <p>{t('alone.offer')}</p>
        <BeginButton view={view} className="large primary" />
      </div>
    );
  }
  if (unsent) return unsent;
  const other = otherEnd(layout, post);
  const isAlone = offline.logs.some((log) => log.post === other && log.isOpen);
  if (!isAlone && staffingOf(view, other).status !== 'not-connected') return null;
  const button = (
    <BeginButton view={view} contact="telephone" className="compact">
      {t('alone.by-telephone')}
    </BeginButton>
  );
  return (
    <ul className="facts">
      <Row icon="phone" tools={button}>
        {t(isAlone ? 'alone.other-alone' : 'alone.absent', { post: postName(other, layout) })}
      </Row>
    </ul>
  );
}
