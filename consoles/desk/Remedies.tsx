/** Beside a failure or a train in trouble, the acts that deal with it and are this SM's to do. */
import type { ReactNode } from 'react';
import type { CommandType, Train } from '../../protocol/index.js';
import { isAbout, keyOf } from '../actions/names.js';
import { RequestButton, useRequest } from '../actions/Request.js';
import { isOpen } from '../actions/topics.js';
import { t } from '../i18n/index.js';
import type { Trouble } from '../section/equipment.js';
import { named } from '../section/words.js';
import { actionsOf, type SectionView } from '../session/view.js';

interface Props {
  view: SectionView;
  types: readonly CommandType[];
  about: object;
}

/** One that is due is a step already. */
const Remedies = ({ view, types, about }: Props): ReactNode =>
  actionsOf(view)
    .filter(({ type, command, due }) => types.includes(type) && isAbout(command, about) && !due)
    .filter(isOpen)
    .map((action) => (
      <RequestButton key={keyOf(action)} view={view} action={action} className="compact">
        {named('act', action.type)}
      </RequestButton>
    ));

const MENDS: Record<Trouble['kind'], CommandType[]> = {
  signal: ['signal.reconnect', 'signal.restore'],
  instrument: ['instrument.reconnect'],
  'axle-counter': ['axle-counter.reset'],
  overrun: ['train.set-back'],
};

export const TroubleRemedies = ({
  view,
  trouble,
}: {
  view: SectionView;
  trouble: Trouble;
}): ReactNode => <Remedies view={view} types={MENDS[trouble.kind]} about={trouble.about} />;

export function TrainRemedies({ view, train }: { view: SectionView; train: Train }): ReactNode {
  const [, request] = useRequest();
  const { run, line, disabled } = train;
  if (!disabled)
    return (
      <Remedies view={view} types={['ibs.cleared', 'interruption.withdraw']} about={{ run }} />
    );
  const type = 'relief.propose';
  const mayRelieve = actionsOf(view).some(
    ({ command, possible }) => possible && isAbout(command, { type, line }),
  );
  const back = disabled.takenTo ? 'train.return' : 'train.push-back';
  return (
    <>
      <Remedies view={view} types={['train.part', back]} about={{ run }} />
      {mayRelieve && (
        <button
          type="button"
          className="button compact"
          data-action={type}
          onClick={() => request({ section: view.id, type })}
        >
          {t(`act.${type}`)}
        </button>
      )}
    </>
  );
}
