import type { ReactNode } from 'react';
import { placeOf } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { useSession } from '../session/context.js';
import type { SectionView } from '../session/view.js';
import { Icon } from '../ui/Icon.js';
import { mustStop } from './coming.js';
import { Heading, StopNote, WrongLineNote } from './Page.js';

const STEPS = [
  ['ring', 'phone'],
  ['close', 'lock'],
  ['numbers', 'book'],
  ['open', 'gateOpen'],
] as const;

/** How the gate is worked by voice. It gives no leave to open, nor says that no train is coming. */
export function Telephone({ view: { state } }: { view: SectionView }): ReactNode {
  const id = placeOf(useSession().identity.post);
  const holds = state.gates.find((gate) => gate.id === id)?.holds ?? [];
  const isStopped = state.danger !== null || holds.some((hold) => mustStop(hold, state));
  return (
    <div className="page telephone">
      <Heading icon="phone">{t('telephone')}</Heading>
      {holds.length > 0 && (
        <p className="note with-icon held-for">
          <Icon name="gateClosed" />
          <span>{t('telephone.held', { trains: holds.map(({ train }) => train).join(', ') })}</span>
        </p>
      )}
      {isStopped ? <StopNote /> : holds.some(({ wrongLine }) => wrongLine) && <WrongLineNote />}
      <ol>
        {STEPS.map(([step, icon]) => (
          <li key={step}>
            <Icon name={icon} />
            {t(`telephone.${step}`)}
          </li>
        ))}
      </ol>
    </div>
  );
}
