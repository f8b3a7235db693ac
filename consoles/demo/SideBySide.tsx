import { useState, type ReactNode } from 'react';
import {
  controllerOf,
  roleOf,
  type Post,
  type Role,
  type TrainingOverview,
  type Trouble,
} from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sectionName } from '../section/words.js';
import { keep, recall } from '../ui/kept.js';
import { TopBar } from './TopBar.js';
import { featuredIn, titleOf } from './names.js';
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

function Panes({ overview }: { overview: TrainingOverview }): ReactNode {
  const [taken, setTaken] = useState(() => recall<Post[]>(KEPT_AS) ?? []);
  const section = featuredIn(overview);
  if (!section) return null;

  function toggle(post: Post): void {
    const isTaken = taken.includes(post);
    const next = isTaken ? taken.filter((each) => each !== post) : [...taken, post];
    setTaken(next);
    keep(KEPT_AS, next);
    if (isTaken) training.leave(post).then(noteChange, console.error);
  }

  const gates = section.gates.slice(0, 1).map(({ id }) => `gate:${id}`);
  const posts = [`sm:${section.from.code}`, `sm:${section.to.code}`, ...gates];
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
  return (
    <div className="side-by-side">
      <TopBar>
        <h1>{section ? sectionName(section) : t('demo.side')}</h1>
        <p className={error === undefined ? 'muted small' : 'tag danger'} role="status">
          {error === undefined ? t('demo.side.how') : sayFailure(error)}
        </p>
      </TopBar>
      <main>{overview && <Panes overview={overview} />}</main>
    </div>
  );
}
