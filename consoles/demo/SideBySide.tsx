import { useState, type ReactNode } from 'react';
import {
  controllerOf,
  mastersOf,
  roleOf,
  type Post,
  type Role,
  type TrainingOverview,
  type TrainingSection,
  type Trouble,
} from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sectionName } from '../section/words.js';
import { keep, recall } from '../ui/kept.js';
import { TopBar } from './TopBar.js';
import { ADDRESSES } from './address.js';
import { LinkButton } from './LinkButton.js';
import { featuredIn, isCutOff, isTaken, titleOf } from './names.js';
import { noteChange, useOverview } from './overview.js';
import { Pane } from './Pane.js';
import { sayFailure, training } from './training.js';
import { Troubles } from './Troubles.js';
import './side-by-side.css';

/** The four panes leave room for one row of troubles. The front door has them all. */
const isShown = ({ kind }: Trouble): boolean =>
  kind === 'obstruction' || kind === 'instrument' || kind === 'silence';

const DESK = { width: 1000, height: 680 };
const BOARD = { width: 1280, height: 560 };
const LEAST_ROOM: Record<Role, typeof DESK> = {
  sm: DESK,
  gate: { width: 360, height: 640 },
  controller: BOARD,
  inspector: BOARD,
};

const KEPT_AS = 'side-by-side posts';

const withMasters = (taken: Post[], section: TrainingSection): Post[] => [
  ...new Set([...taken, ...mastersOf(section)]),
];

interface Hands {
  /** The posts whose panes the visitor works. */
  taken: Post[];
  setTaken: (posts: Post[]) => void;
}

interface Props extends Hands {
  overview: TrainingOverview;
  section: TrainingSection;
}

function useHands(section: TrainingSection | undefined): Hands {
  const [taken, set] = useState(() => recall<Post[]>(KEPT_AS) ?? []);
  function setTaken(posts: Post[]): void {
    set(posts);
    keep(KEPT_AS, posts);
  }
  // Once only, so that a reload does not take back a post that has been handed back.
  if (section && `/${location.search}` === ADDRESSES.bothEnds) {
    history.replaceState(null, '', ADDRESSES.sideBySide);
    const both = withMasters(taken, section);
    setTaken(both);
    return { taken: both, setTaken };
  }
  return { taken, setTaken };
}

function BothEnds({ overview, section, taken, setTaken }: Props): ReactNode {
  const masters = mastersOf(section);
  if (masters.every((post) => taken.includes(post))) {
    const areIn = masters.every((post) => isTaken(post, overview));
    return areIn && <LinkButton posts={masters} overview={overview} />;
  }
  return (
    <button
      type="button"
      className="button compact"
      onClick={() => setTaken(withMasters(taken, section))}
    >
      {t('demo.link.take-both')}
    </button>
  );
}

function Panes({ overview, section, taken, setTaken }: Props): ReactNode {
  function toggle(post: Post): void {
    const isOwn = taken.includes(post);
    setTaken(isOwn ? taken.filter((each) => each !== post) : [...taken, post]);
    if (isOwn) training.leave(post).then(noteChange, console.error);
  }
  const hasLink = (post: Post): boolean =>
    roleOf(post) === 'sm' && taken.includes(post) && isTaken(post, overview);

  const gates = section.gates.slice(0, 1).map(({ id }) => `gate:${id}`);
  const posts = [...mastersOf(section), ...gates];
  return (
    <>
      {[...posts, controllerOf(section)].map((post) => (
        <Pane
          key={post}
          seat={{
            post,
            section: roleOf(post) === 'sm' ? section.id : undefined,
            isWatching: !taken.includes(post),
          }}
          title={titleOf(post, overview)}
          least={LEAST_ROOM[roleOf(post)]}
          isSilent={overview.posts.some((each) => each.post === post && each.heldBy === 'nobody')}
          onToggle={() => toggle(post)}
          tools={hasLink(post) && <LinkButton posts={[post]} overview={overview} />}
        />
      ))}
      <section className="card stack" aria-labelledby="troubles">
        <h2 id="troubles">{t('demo.troubles')}</h2>
        <Troubles sections={[{ ...section, troubles: section.troubles.filter(isShown) }]} />
      </section>
    </>
  );
}

/** Four screens of one section at once, so that a message can be seen to leave one and reach another. */
export function SideBySide(): ReactNode {
  const { overview, error } = useOverview();
  const section = overview && featuredIn(overview);
  const hands = useHands(section);
  const props = overview && section && { overview, section, ...hands };
  const masters = section ? mastersOf(section) : [];
  const isCutAlone =
    overview &&
    masters.some((post) => isCutOff(post, overview)) &&
    masters.some((post) => !isTaken(post, overview));
  const advice = t(isCutAlone ? 'demo.link.no-telephone' : 'demo.side.how');
  return (
    <div className="side-by-side">
      <TopBar>
        <h1>{section ? sectionName(section) : t('demo.side')}</h1>
        <p className={error === undefined ? 'muted small' : 'tag danger'} role="status">
          {error === undefined ? advice : sayFailure(error)}
        </p>
        {props && <BothEnds {...props} />}
      </TopBar>
      <main>{props && <Panes {...props} />}</main>
    </div>
  );
}
