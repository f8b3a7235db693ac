import { useState, type ReactNode } from 'react';
import type { Episode, OpenEpisode } from '../../protocol/index.js';
import { useKept } from '../session/context.js';
import type { SectionView } from '../session/view.js';
import { OneReport, type OnReplay } from './OneReport.js';
import { ReportList } from './ReportList.js';
import './reports.css';

interface Props {
  views: readonly SectionView[];
  onReplay: OnReplay;
}

/** SR 6.02.1(18): the board's seven-day reports, and the one that is being read or written. */
export function Reports({ views, onReplay }: Props): ReactNode {
  const [chosen, choose] = useKept<{ section: string; episode: Episode | OpenEpisode }>('report');
  const [hasReturned, setHasReturned] = useState(false);
  const view = views.find(({ id }) => id === chosen?.section);
  if (!chosen || !view) {
    return (
      <ReportList
        views={views}
        takesFocus={hasReturned}
        onOpen={(section, episode) => choose({ section, episode })}
      />
    );
  }
  return (
    <OneReport
      key={`${view.id} ${chosen.episode.seq}`}
      view={view}
      episode={chosen.episode}
      onChange={(episode) => choose({ section: view.id, episode })}
      onBack={() => {
        setHasReturned(true);
        choose(undefined);
      }}
      onReplay={onReplay}
    />
  );
}
