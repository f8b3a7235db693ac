import { useEffect, useState, type ReactNode } from 'react';
import { BoardParts } from '../board/Board.js';
import { Books } from '../books/Books.js';
import { PaperDialog } from '../register/Papers.js';
import { Reports } from '../reports/Reports.js';
import { useViews } from '../session/context.js';
import type { ScreenProps } from '../shell/Console.js';
import { Frame } from '../shell/Frame.js';
import { Download } from './Download.js';
import { Episodes } from './Episodes.js';
import { NearMisses } from './NearMisses.js';
import { Replay } from './Replay.js';
import type { Excerpt, ListProps } from './ReplayButton.js';
import { Search } from './Search.js';
import { TABS, Tabs, type Tab } from './Tabs.js';
import './inspector.css';

const PANELS: Record<Tab, (props: ListProps) => ReactNode> = {
  board: BoardParts,
  search: Search,
  'near-misses': NearMisses,
  replay: Episodes,
  books: ({ views }) => <Books views={views} />,
  reports: ({ views, onReplay }) => (
    <Reports
      views={views}
      onReplay={(section, fromSeq, toSeq) => onReplay({ section, fromSeq, toSeq, atSeq: fromSeq })}
    />
  ),
  download: Download,
};

/** These keep what they have found while another tab is open. */
const KEPT: readonly Tab[] = ['search', 'near-misses', 'download'];

/** The address names the tab, so that a reload or a link opens it. */
const tabInAddress = (): Tab => TABS.find((tab) => `#${tab}` === location.hash) ?? 'board';

/** The inspector's console: the board as it is, and the records of all that it has been. */
export function Inspector({ aside, onLeave }: ScreenProps): ReactNode {
  const views = useViews();
  const [[open = 'board', ...kept], setDrawn] = useState<Tab[]>([tabInAddress()]);
  const [excerpt, setExcerpt] = useState<Excerpt>();
  const replayed = views.find(({ id }) => id === excerpt?.section);

  function onOpen(tab: Tab): void {
    history.replaceState(null, '', `#${tab}`);
    setDrawn((last) => [tab, ...last.filter((each) => each !== tab && KEPT.includes(each))]);
  }

  useEffect(() => {
    const follow = (): void => onOpen(tabInAddress());
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);

  return (
    <Frame aside={aside} onLeave={onLeave}>
      <main className="inspector">
        <Tabs open={open} onOpen={onOpen} />
        {TABS.filter((tab) => tab === open || kept.includes(tab)).map((tab) => {
          const Panel = PANELS[tab];
          return (
            <div
              key={tab}
              className={tab === 'board' ? 'board' : 'inspector-panel stack'}
              role="tabpanel"
              aria-labelledby={`tab-${tab}`}
              hidden={tab !== open}
            >
              <Panel views={views} onReplay={setExcerpt} />
            </div>
          );
        })}
      </main>
      {excerpt && replayed && (
        <Replay view={replayed} excerpt={excerpt} onClose={() => setExcerpt(undefined)} />
      )}
      <PaperDialog />
    </Frame>
  );
}
