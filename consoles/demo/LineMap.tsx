import type { CSSProperties, ReactNode } from 'react';
import type { Post, TrainingOverview, TrainingSection } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { Icon } from '../ui/Icon.js';
import { addressOf } from './address.js';
import { isTaken, titleOf } from './names.js';
import { isTroubled } from './Troubles.js';
import './line-map.css';

/** Sections that join end to end, and have the same number of lines, make one line of railway. */
function railwaysOf(sections: readonly TrainingSection[]): TrainingSection[][] {
  const railways: TrainingSection[][] = [];
  for (const section of sections) {
    const alike = railways.filter(([first]) => first?.lines === section.lines);
    const before = alike.find((each) => each.at(-1)?.to.code === section.from.code);
    const after = alike.find(([first]) => first?.from.code === section.to.code);
    if (before) before.push(section);
    else if (after) after.unshift(section);
    else railways.push([section]);
  }
  return railways;
}

interface PostProps {
  post: Post;
  overview: TrainingOverview;
  className: string;
  children: ReactNode;
}

export function PostLink({ post, overview, className, children }: PostProps): ReactNode {
  const taken = isTaken(post, overview);
  const title = titleOf(post, overview);
  const label = taken ? t('demo.taken', { post: title }) : title;
  return (
    <a
      href={addressOf({ post })}
      className={`${className} ${taken ? 'taken' : ''}`}
      aria-label={label}
      title={label}
    >
      {children}
      {taken && <Icon name="person" />}
    </a>
  );
}

interface StopProps {
  station: TrainingSection['from'];
  /** The section that leads on from this station. */
  onward?: TrainingSection;
  overview: TrainingOverview;
}

const Stop = ({ station, onward, overview }: StopProps): ReactNode => (
  <li className="map-stop">
    <PostLink post={`sm:${station.code}`} overview={overview} className="map-station">
      <span>{station.name}</span>
    </PostLink>
    {onward && (
      <div className={`map-run ${onward.lines} ${isTroubled(onward) ? 'troubled' : ''}`}>
        {onward.gates.map(({ id }) => (
          <PostLink key={id} post={`gate:${id}`} overview={overview} className="map-gate">
            <Icon name="gateClosed" />
            {id}
          </PostLink>
        ))}
        {isTroubled(onward) && <span className="tag caution">{t('demo.troubled')}</span>}
      </div>
    )}
  </li>
);

/** The division, with a link at each station and gate that takes its post. */
export function LineMap({ overview }: { overview: TrainingOverview }): ReactNode {
  const railways = railwaysOf(overview.sections);
  return railways.map((sections) => {
    const last = sections.at(-1);
    // A branch ends under its junction.
    const junction = railways[0]?.findIndex(({ from }) => from.code === last?.to.code) ?? 0;
    const style = { '--skipped': Math.max(junction - sections.length, 0) } as CSSProperties;
    return (
      <ol key={last?.id} className="line-map" style={style}>
        {sections.map((section) => (
          <Stop key={section.id} station={section.from} onward={section} overview={overview} />
        ))}
        {last && <Stop station={last.to} overview={overview} />}
      </ol>
    );
  });
}
