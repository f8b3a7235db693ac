/** Sending a train with no communication. The engine says whether the messages must go with it. */
import type { ReactNode } from 'react';
import { otherEnd, type Acceptance, type Post, type State } from '../../protocol/index.js';
import { adviceFor } from '../actions/advice.js';
import { TrainForm, type Course } from '../actions/TrainForm.js';
import { t } from '../i18n/index.js';
import { stationOf } from '../section/words.js';
import { useKept } from '../session/context.js';
import { actionsOf, type SectionView } from '../session/view.js';

const carries = (view: SectionView): boolean =>
  actionsOf(view).every(({ refusal }) => refusal?.reason !== 'no-message-needed');

export function despatchTitle(view: SectionView, post: Post): string {
  const { layout, alone } = view.state;
  const station = stationOf(otherEnd(layout, post), layout);
  if (!carries(view) || alone?.sent?.grants) return t('send-train', { station });
  if (!alone?.held) return t('way.send-vehicle', { station });
  return t(alone.held.opens ? 'way.send-back' : 'send-train', { station });
}

const hasSpare = ({ alone }: State): boolean => (alone?.held?.grants ?? 0) > 1;

/** The other end's vehicle, while it waits to go back. */
function vehicleIn({ state, log }: SectionView): string[] {
  const held = state.alone?.held;
  const brought = log?.kept.entries.find(({ seq }) => seq === held?.seq);
  return held?.opens && brought && 'train' in brought.data && brought.data.train
    ? [brought.data.train]
    : [];
}

interface Props {
  view: SectionView;
  post: Post;
  name: string;
  known: readonly string[];
  onDone: (receipts: Acceptance[]) => void;
}

export function Despatch({ view, post, known, onDone, ...form }: Props): ReactNode {
  const { id, section, state } = view;
  const [isLast = false, setIsLast] = useKept<boolean>(`last ${id} ${state.alone?.held?.seq ?? 0}`);
  const mayLead = carries(view) && hasSpare(state);

  function courseOf(train: string): Course {
    const plain = section.preview({ type: 'interruption.authorise', train });
    const act =
      plain.refusal?.reason === 'message-must-go' || (mayLead && isLast)
        ? section.preview({ type: 'interruption.carry', train, asks: NaN })
        : plain;
    return { view, acts: adviceFor(section, post, act) ?? [act] };
  }

  return (
    <>
      {mayLead && (
        <label className="tick">
          <input type="checkbox" checked={!isLast} onChange={() => setIsLast(!isLast)} />
          {t('way.follows')}
        </label>
      )}
      <TrainForm
        {...form}
        view={view}
        known={[...new Set([...vehicleIn(view), ...known])]}
        courseOf={courseOf}
        isLast={([{ type }]) => type.startsWith('interruption.')}
        onDone={onDone}
      />
    </>
  );
}
