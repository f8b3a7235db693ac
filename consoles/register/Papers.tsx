/** The way from an entry to its form. */
import type { ReactNode } from 'react';
import { formOf, type Acceptance, type Entry } from '../../protocol/index.js';
import { FormViewer } from '../forms/FormViewer.js';
import { sayForm } from '../i18n/say.js';
import { useKept, useSession, useViews } from '../session/context.js';
import type { SectionView } from '../session/view.js';
import { Icon } from '../ui/Icon.js';

/** A log numbers its entries on from the register's, so a form says which it is of. */
type Paper = Pick<Entry, 'section' | 'seq'> & { log?: string };

export const usePaper = (): ReturnType<typeof useKept<Paper>> => useKept<Paper>('paper');

/** A page of the Line Clear book, or of a pair of messages, is not whole until the other SM answers. */
const UNFINISHED = /^(line-clear|working|message|restoration)\./;

/** Gives what opens the form, if any, that a command of this post's has just made. */
export function useOpenPaper(): (view: SectionView, receipts: readonly Acceptance[]) => void {
  const session = useSession();
  const [, show] = usePaper();
  return ({ id: section, log, speaker }, receipts) => {
    if (speaker) return;
    const entry = log ? log.kept.entries.at(-1) : session.lastMadeIn(section);
    const hasForm = entry && !UNFINISHED.test(entry.type) && formOf(entry, session.identity.post);
    const made = receipts.find(({ seq, authority }) => authority ?? (hasForm && seq === entry.seq));
    if (made) show({ section, seq: made.seq, log: log?.kept.id });
  };
}

export function PaperButton({ entry }: { entry: Entry }): ReactNode {
  const [, show] = usePaper();
  const { section, seq, offline } = entry;
  return (
    <button
      type="button"
      className="button compact"
      onClick={() => show({ section, seq, log: offline?.log })}
    >
      <Icon name="paper" />
      {sayForm(entry)}
    </button>
  );
}

export function PaperDialog(): ReactNode {
  const session = useSession();
  const [paper, show] = usePaper();
  const section = useViews().find(
    ({ id, log, isElsewhere }) =>
      id === paper?.section && log?.kept.id === paper.log && !isElsewhere,
  )?.section;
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
