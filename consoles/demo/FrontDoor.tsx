import type { ReactNode } from 'react';
import { roleOf, type TrainingOverview } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { Icon } from '../ui/Icon.js';
import { ADDRESSES, episodesAt } from './address.js';
import { LineMap, PostLink } from './LineMap.js';
import { TopBar } from './TopBar.js';
import { boardPostsIn, featuredIn, titleOf } from './names.js';
import { useOverview } from './overview.js';
import { Sketch } from './Sketch.js';
import { sayFailure } from './training.js';
import { Troubles } from './Troubles.js';
import './front-door.css';

function Division({ overview }: { overview: TrainingOverview }): ReactNode {
  return (
    <>
      <section className="card stack" aria-labelledby="posts">
        <div className="row">
          <div className="front-heading">
            <h2 id="posts">{t('demo.posts')}</h2>
            <p className="muted">{t('demo.posts.how')}</p>
          </div>
          {boardPostsIn(overview).map((post) => (
            <PostLink key={post} post={post} overview={overview} className="button">
              {titleOf(post, overview)}
            </PostLink>
          ))}
        </div>
        <LineMap overview={overview} />
      </section>
      <section className="card stack" aria-labelledby="troubles">
        <div className="front-heading">
          <h2 id="troubles">{t('demo.troubles')}</h2>
          <p className="muted">{t('demo.troubles.how')}</p>
        </div>
        <Troubles sections={overview.sections} first={overview.featured} />
      </section>
    </>
  );
}

export function FrontDoor(): ReactNode {
  const { overview, error } = useOverview();
  const featured = overview && featuredIn(overview);
  const inspector = overview && boardPostsIn(overview).find((post) => roleOf(post) === 'inspector');
  return (
    <>
      <TopBar />
      <main className="front">
        <section className="front-hero">
          <div className="stack">
            <h1>{t('demo.headline')}</h1>
            <p className="front-lead">{t('demo.what')}</p>
            <div className="row">
              <a className="button call large" href={ADDRESSES.newGuide}>
                {t('demo.guide.start')} <Icon name="next" />
              </a>
              <a className="button large" href={ADDRESSES.sideBySide}>
                {t('demo.side')}
              </a>
            </div>
            <p className="muted small">{t('demo.guide.what')}</p>
            {inspector && (
              <p className="small">
                <a href={episodesAt(inspector)}>{t('demo.replay')}</a>
              </p>
            )}
          </div>
          {featured && <Sketch section={featured} />}
        </section>
        {error !== undefined && (
          <p className="note danger" role="status">
            {sayFailure(error)}
          </p>
        )}
        {overview && <Division overview={overview} />}
        <p className="muted small">{t('demo.disclaimer')}</p>
      </main>
    </>
  );
}
