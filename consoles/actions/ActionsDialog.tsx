import type { ReactNode } from 'react';
import type { Acceptance, Action, CommandType, Intent } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sectionName } from '../section/words.js';
import { useViews } from '../session/context.js';
import { actionsOf, type SectionView } from '../session/view.js';
import { Dialog } from '../ui/Dialog.js';
import { ActionForm, type Acts } from './ActionForm.js';
import { Choice } from './Choice.js';
import { keyOf, subjectOf, titleOf } from './names.js';
import { useRequest } from './Request.js';
import { TrainForm } from './TrainForm.js';

type Done = (view: SectionView, action: Action, receipts: Acceptance[]) => void;

/** Every command that a post has, by way of `useRequest`. */
export function ActionsDialog({ onDone }: { onDone?: Done }): ReactNode {
  const [request, setRequest] = useRequest();
  const view = useViews().find(({ id }) => id === request?.section);
  if (!request || !view) return null;
  const place = sectionName(view.state.layout);
  const close = (): void => setRequest(undefined);
  const offered = actionsOf(view).filter(({ type }) => type === (request.type ?? type));
  const [only] = offered.length === 1 ? offered : [];
  const action = request.key ? offered.find((each) => keyOf(each) === request.key) : only;

  if (!action) {
    return (
      <Dialog
        key="choice"
        title={place}
        className={offered.length > 12 ? 'wide' : ''}
        onClose={close}
      >
        {request.key ? <p>{t('act-gone')}</p> : <Choice view={view} actions={offered} />}
      </Dialog>
    );
  }
  const form = {
    view,
    name: keyOf(action),
    tone: action.type === 'danger.raise' ? ('danger' as const) : undefined,
    onDone(receipts: Acceptance[]) {
      close();
      onDone?.(view, action, receipts);
    },
  };
  const intent = subjectOf(action) as Intent<CommandType>;
  const actsFor = (train: string): Acts => [
    view.section.preview(Object.assign({}, intent, { train })),
  ];
  return (
    <Dialog key={form.name} title={titleOf(subjectOf(action), view.state)} onClose={close}>
      <p className="eyebrow place">{place}</p>
      {action.needs.includes('train') ? (
        <TrainForm {...form} actsFor={actsFor} />
      ) : (
        <ActionForm {...form} actions={[action]} />
      )}
    </Dialog>
  );
}
