import type { ReactNode } from 'react';
import type { Acceptance, Action, CommandType, Intent } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { postName, sectionName } from '../section/words.js';
import { useSession, useViews } from '../session/context.js';
import { actionsOf, heardFrom, type SectionView } from '../session/view.js';
import { Dialog } from '../ui/Dialog.js';
import { Icon } from '../ui/Icon.js';
import { ActionForm } from './ActionForm.js';
import { adviceFor, isWithinSection } from './advice.js';
import { Choice } from './Choice.js';
import { keyOf, subjectOf, titleOf, titleOfAll } from './names.js';
import { useRequest } from './Request.js';
import { isListed, TOPIC_NAMES, topicOf } from './topics.js';
import { TrainForm, type Course } from './TrainForm.js';
import { Why } from './Why.js';

interface Props {
  view: SectionView;
  action: Action;
  onDone: (receipts: Acceptance[]) => void;
}

/** One act. If it waits for this SM's own gates, their advice comes first, and the act stays open. */
function Act({ view, action, onDone }: Props): ReactNode {
  const { identity } = useSession();
  const post = view.speaker ?? identity.post;
  const { section, state } = view;
  const advice = isWithinSection(action) && adviceFor(section, post, action);
  if (advice && action.refusal) {
    return (
      <div className="stack">
        <p className="note">
          <Why refusal={action.refusal} />
        </p>
        <ActionForm view={view} actions={advice} verb={titleOfAll(advice, state)} />
      </div>
    );
  }
  const tone = action.type === 'danger.raise' ? ('danger' as const) : undefined;
  const form = { view, name: keyOf(action), tone, onDone };
  if (!action.needs.includes('train')) return <ActionForm {...form} actions={[action]} />;
  const intent = subjectOf(action) as Intent<CommandType>;
  const courseOf = (train: string): Course => ({
    view,
    acts: [section.preview(Object.assign({}, intent, { train }))],
  });
  const known = action.type === 'signal.passed' ? state.trains.map(({ train }) => train) : [];
  return <TrainForm {...form} courseOf={courseOf} known={known} />;
}

interface DialogProps {
  onDone?: (view: SectionView, receipts: Acceptance[]) => void;
  /** Buttons above a section's whole list. */
  tools?: (view: SectionView) => ReactNode;
}

/** Every command that a post has, by way of `useRequest`. */
export function ActionsDialog({ onDone, tools }: DialogProps): ReactNode {
  const [request, setRequest] = useRequest();
  const own = useViews().find(({ id }) => id === request?.section);
  if (!request || !own || (request.speaker && !own.log)) return null;
  const { section, key, topic, speaker } = request;
  const view = speaker ? heardFrom(own, speaker) : own;
  const { layout } = view.state;
  const place = speaker
    ? t('heard.from', { post: postName(speaker, layout) })
    : sectionName(layout);
  const close = (): void => setRequest(undefined);
  const offered = actionsOf(view).filter(({ type }) => type === (request.type ?? type));
  const [only] = offered.length === 1 ? offered : [];
  const action = key ? offered.find((each) => keyOf(each) === key) : only;

  if (action) {
    return (
      <Dialog key={keyOf(action)} title={titleOf(subjectOf(action), view.state)} onClose={close}>
        <p className="eyebrow place">
          {place} {view.log && `· ${t('log.mark')}`}
        </p>
        <Act
          view={view}
          action={action}
          onDone={(receipts) => {
            close();
            onDone?.(view, receipts);
          }}
        />
      </Dialog>
    );
  }
  const listed = offered.filter(isListed);
  const actions = request.type ? listed : listed.filter((each) => topicOf(each) === topic);
  const topics = TOPIC_NAMES.filter(
    (name) => !topic && !request.type && listed.some((each) => topicOf(each) === name),
  );
  const back = topic && (
    <button type="button" className="button" onClick={() => setRequest({ section, speaker })}>
      <Icon name="back" />
      {t('all-actions')}
    </button>
  );
  return (
    <Dialog
      key={`choice ${topic ?? ''}`}
      title={topic ? `${place}: ${t(`topic.${topic}`)}` : place}
      className={actions.length > 12 || topic === 'relief' ? 'wide' : ''}
      tools={back ?? (!speaker && !request.type && !key && tools?.(view))}
      onClose={close}
    >
      {key ? <p>{t('act-gone')}</p> : <Choice view={view} actions={actions} topics={topics} />}
    </Dialog>
  );
}
