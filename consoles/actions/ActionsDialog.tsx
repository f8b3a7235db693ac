import type { ReactNode } from 'react';
import type { Acceptance, Action, CommandType, Intent } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sectionName } from '../section/words.js';
import { useKept, useViews } from '../session/context.js';
import { actionsOf, type SectionView } from '../session/view.js';
import { Dialog } from '../ui/Dialog.js';
import { Icon } from '../ui/Icon.js';
import { ActionForm, type Acts } from './ActionForm.js';
import { keyOf, subjectOf, titleOf } from './names.js';
import { TrainForm } from './TrainForm.js';
import { Why } from './Why.js';

/** One act, the acts of one type, or else every act of a section. */
interface Request {
  section: string;
  key?: string;
  type?: CommandType;
}

export const useRequest = (): ReturnType<typeof useKept<Request>> => useKept<Request>('request');

function Choice({ view, actions }: { view: SectionView; actions: Action[] }): ReactNode {
  // One that needs a train's number may become possible once it has it.
  const isOpen = ({ possible, needs }: Action): boolean => possible || needs.includes('train');
  const barred = actions.filter((action) => !isOpen(action));
  return (
    <div className="stack">
      <ul className="choices">
        {actions.filter(isOpen).map((action) => (
          <li key={keyOf(action)}>
            <RequestButton view={view} action={action} className="">
              {titleOf(subjectOf(action), view.state)}
              <Icon name="next" />
            </RequestButton>
          </li>
        ))}
      </ul>
      {barred.length > 0 && <h3 className="eyebrow">{t('not-now')}</h3>}
      <dl className="barred small">
        {barred.map((action) => (
          <div key={keyOf(action)}>
            <dt>{titleOf(subjectOf(action), view.state)}</dt>
            <dd className="muted">{action.refusal && <Why refusal={action.refusal} />}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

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
      <Dialog key="choice" title={place} onClose={close}>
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

interface ButtonProps {
  view: SectionView;
  action: Action;
  className: string;
  children: ReactNode;
}

/** Opens one act in the dialog. */
export function RequestButton({ view, action, className, children }: ButtonProps): ReactNode {
  const [, request] = useRequest();
  return (
    <button
      type="button"
      className={`button ${className}`}
      data-action={action.type}
      onClick={() => request({ section: view.id, key: keyOf(action) })}
    >
      {children}
    </button>
  );
}
