import type { ReactNode } from 'react';
import type { Action } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import type { SectionView } from '../session/view.js';
import { Icon } from '../ui/Icon.js';
import { keyOf, subjectOf, titleOf } from './names.js';
import { RequestButton } from './Request.js';
import { Why } from './Why.js';

const GROUPS = {
  trains: /^(line-clear|train|authority|memo)\./,
  lines: /^(working|line|danger)\./,
  gates: /^gate\./,
  other: /./,
};

type Group = keyof typeof GROUPS;

const NAMES = Object.keys(GROUPS) as Group[];

const groupOf = ({ type }: Action): Group =>
  NAMES.find((name) => GROUPS[name].test(type)) ?? 'other';

/** A form is printed from its own preview, and one who is on duty need not take it. */
const isListed = ({ type, due }: Action): boolean =>
  type !== 'form.print' && (type !== 'duty.take' || due);

/** One that needs a train's number may become possible once it has it. */
const isOpen = ({ possible, needs }: Action): boolean => possible || needs.includes('train');

/** The acts that can be chosen, and then why each of the rest cannot. */
export function Choice({ view, actions }: { view: SectionView; actions: Action[] }): ReactNode {
  const listed = actions.filter(isListed);
  const barred = listed.filter((action) => !isOpen(action));
  const groups = NAMES.map((name) => ({
    name,
    members: listed.filter((action) => isOpen(action) && groupOf(action) === name),
  })).filter(({ members }) => members.length > 0);
  return (
    <div className="stack">
      <div className="groups">
        {groups.map(({ name, members }) => (
          <section key={name}>
            {groups.length > 1 && <h3 className="eyebrow">{t(`group.${name}`)}</h3>}
            <ul className="choices">
              {members.map((action) => (
                <li key={keyOf(action)}>
                  <RequestButton view={view} action={action} className="">
                    {titleOf(subjectOf(action), view.state)}
                    <Icon name="next" />
                  </RequestButton>
                </li>
              ))}
            </ul>
          </section>
        ))}
      </div>
      {barred.length > 0 && <h3 className="eyebrow">{t('not-now')}</h3>}
      <dl className="groups barred small">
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
