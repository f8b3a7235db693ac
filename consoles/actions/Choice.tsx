import type { ReactNode } from 'react';
import type { Action, Layout } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { signalName } from '../section/words.js';
import type { SectionView } from '../session/view.js';
import { Icon } from '../ui/Icon.js';
import { keyOf, subjectOf, titleOf } from './names.js';
import { RequestButton, useRequest } from './Request.js';
import { GROUP_NAMES, groupOf, isOpen, type Topic } from './topics.js';
import { Why } from './Why.js';

/** The acts at one signal go together. */
function grouped(
  actions: readonly Action[],
  layout: Layout,
): { name: string; members: Action[] }[] {
  const at = (signal: string | undefined): Action[] =>
    actions.filter((action) => subjectOf(action).signal === signal);
  return [
    ...GROUP_NAMES.map((name) => ({
      name: t(`group.${name}`),
      members: at(undefined).filter((action) => groupOf(action) === name),
    })),
    ...(layout.signals ?? []).map(({ id }) => ({ name: signalName(id, layout), members: at(id) })),
  ].filter(({ members }) => members.length > 0);
}

function Topics({ view, topics }: Omit<Props, 'actions'>): ReactNode {
  const [, request] = useRequest();
  return (
    <section>
      <h3 className="eyebrow">{t('group.topics')}</h3>
      <ul className="choices">
        {topics.map((topic) => (
          <li key={topic}>
            <button
              type="button"
              className="button"
              onClick={() => request({ section: view.id, speaker: view.speaker, topic })}
            >
              {t(`topic.${topic}`)}
              <Icon name="menu" />
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}

interface Props {
  view: SectionView;
  actions: readonly Action[];
  /** The further pages that it leads to. */
  topics: readonly Topic[];
}

/** The acts that can be chosen, and then why each of the rest cannot. */
export function Choice({ view, actions, topics }: Props): ReactNode {
  const { state } = view;
  const groups = grouped(actions.filter(isOpen), state.layout);
  // Where it would come out has no bearing on most refusals, so one line serves for both ends.
  const barred = new Map(
    actions
      .filter((action) => !isOpen(action))
      .map((action) => {
        const title = titleOf({ ...subjectOf(action), clearsTo: undefined }, state);
        return [`${title} ${action.refusal?.message ?? ''}`, { title, ...action }];
      }),
  );
  return (
    <div className="stack">
      <div className="groups">
        {groups.map(({ name, members }) => (
          <section key={name}>
            {groups.length + topics.length > 1 && <h3 className="eyebrow">{name}</h3>}
            <ul className="choices">
              {members.map((action) => (
                <li key={keyOf(action)}>
                  <RequestButton view={view} action={action} className="">
                    {titleOf(subjectOf(action), state)}
                    <Icon name="next" />
                  </RequestButton>
                </li>
              ))}
            </ul>
          </section>
        ))}
        {topics.length > 0 && <Topics view={view} topics={topics} />}
      </div>
      {barred.size > 0 && <h3 className="eyebrow">{t('not-now')}</h3>}
      <dl className="groups barred small">
        {[...barred].map(([key, { title, refusal }]) => (
          <div key={key}>
            <dt>{title}</dt>
            <dd className="muted">{refusal && <Why refusal={refusal} />}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
