/** The way from an entry to its form. */
import type { ReactNode } from 'react';
import { formOf, type Entry } from '../../protocol/index.js';
import { FormViewer } from '../forms/FormViewer.js';
import { useKept, useSession, useViews } from '../session/context.js';
import { Icon } from '../ui/Icon.js';

type Paper = Pick<Entry, 'section' | 'seq'>;

export const usePaper = (): ReturnType<typeof useKept<Paper>> => useKept<Paper>('paper');

export function PaperButton({ entry }: { entry: Entry }): ReactNode {
  const { post } = useSession().identity;
  const [, show] = usePaper();
  const { section, seq } = entry;
  return (
    <button type="button" className="button compact" onClick={() => show({ section, seq })}>
      <Icon name="paper" />
      {formOf(entry, post)}
    </button>
  );
}

export function PaperDialog(): ReactNode {
  const session = useSession();
  const [paper, show] = usePaper();
  const section = useViews().find(({ id }) => id === paper?.section)?.section;
  if (!paper || !section) return null;
  return (
    <FormViewer
      key={`${paper.section} ${paper.seq}`}
      section={section}
      post={session.identity.post}
      seq={paper.seq}
      training={session.identity.training}
      send={(body) => session.send(section, body)}
      onClose={() => show(undefined)}
    />
  );
}
