import { useId, useState, type ReactNode } from 'react';
import { LIMITS, membersOf } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { postName, sectionName } from '../section/words.js';
import type { SectionView } from '../session/view.js';
import type { Asked } from './query.js';

const DATES = { type: 'date', min: '2000-01-01', max: '2999-12-31' };

export function Labelled(props: { label: string; children: (id: string) => ReactNode }): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{props.label}</label>
      {props.children(id)}
    </div>
  );
}

export const SectionOptions = ({ views }: { views: readonly SectionView[] }): ReactNode =>
  views.map(({ id, state }) => (
    <option key={id} value={id}>
      {sectionName(state.layout)} ({id})
    </option>
  ));

function PostOptions({ views }: { views: readonly SectionView[] }): ReactNode {
  const names = new Map(
    views.flatMap(({ state: { layout } }) =>
      ['system', ...membersOf(layout)].map((post) => [post, postName(post, layout)] as const),
    ),
  );
  return [...names]
    .sort(([, one], [, other]) => one.localeCompare(other))
    .map(([post, name]) => (
      <option key={post} value={post}>
        {name}
      </option>
    ));
}

interface Bound {
  id: string;
  value: string;
  onChange: (event: { target: { value: string } }) => void;
}

interface Props {
  views: readonly SectionView[];
  kinds: { label: string; options: ReactNode };
  onSearch: (asked: Asked) => void;
}

export function SearchForm({ views, kinds, onSearch }: Props): ReactNode {
  const [asked, setAsked] = useState<Asked>({});
  const [isBackwards, setIsBackwards] = useState(false);
  const bound = (name: keyof Asked, id: string): Bound => ({
    id,
    value: asked[name] ?? '',
    onChange: ({ target: { value } }) => setAsked((last) => ({ ...last, [name]: value })),
  });
  const choice = (name: keyof Asked, label: string, options: ReactNode): ReactNode => (
    <Labelled label={label}>
      {(id) => (
        <select {...bound(name, id)}>
          <option value="">{t('search.all')}</option>
          {options}
        </select>
      )}
    </Labelled>
  );
  return (
    <form
      className="card stack"
      role="search"
      onSubmit={(event) => {
        event.preventDefault();
        const { from = '', to = '' } = asked;
        const isWrong = to !== '' && from > to;
        setIsBackwards(isWrong);
        if (!isWrong) onSearch(asked);
      }}
    >
      <div className="fields">
        {choice('section', t('search.section'), <SectionOptions views={views} />)}
        <Labelled label={t('search.from')}>
          {(id) => <input {...DATES} {...bound('from', id)} />}
        </Labelled>
        <Labelled label={t('search.to')}>
          {(id) => <input {...DATES} {...bound('to', id)} />}
        </Labelled>
        <Labelled label={t('field.train')}>
          {(id) => (
            <input {...bound('train', id)} maxLength={LIMITS.textCharacters} spellCheck={false} />
          )}
        </Labelled>
        {choice('post', t('search.post'), <PostOptions views={views} />)}
        {choice('kind', kinds.label, kinds.options)}
      </div>
      <div className="row">
        <button type="submit" className="button primary">
          {t('search.go')}
        </button>
        {isBackwards && (
          <p className="note caution" role="status">
            {t('search.backwards')}
          </p>
        )}
      </div>
    </form>
  );
}
