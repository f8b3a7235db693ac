import type { ReactNode } from 'react';
import { dutyAt, dutyPostsOf, gatemanOf, type State } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sayReason } from '../i18n/say.js';
import { Line } from '../register/Line.js';
import { Diagram } from '../section/Diagram.js';
import { gateStanding } from '../section/gates.js';
import { Situation, Working } from '../section/Situation.js';
import { postName } from '../section/words.js';
import type { Moment } from './reel.js';

/** The register knows who was on duty, but not who was connected. */
const OnDuty = ({ state }: { state: State }): ReactNode => (
  <ul className="crew" aria-label={t('crew')}>
    {dutyPostsOf(state.layout).map((post) => {
      const gate = state.gates.find(({ id }) => gatemanOf(id) === post);
      return (
        <li key={post}>
          <b>{postName(post, state.layout)}</b>
          <span className="holder">{dutyAt(state, post)?.name ?? t('crew.vacant')}</span>
          {gate && <span>{gateStanding(gate)}</span>}
        </li>
      );
    })}
  </ul>
);

/** The section as one entry left it, beside that entry's words. Nothing in it can be pressed. */
export function Still({ moment, isQuiet }: { moment: Moment; isQuiet: boolean }): ReactNode {
  const { entry, earlier, scene } = moment;
  const { layout, danger } = scene.state;
  return (
    <div className="still" data-still={entry.seq}>
      <div className="stack">
        <div className="row">
          <Working view={scene} />
          {danger?.causes.map((cause) => (
            <span key={cause.seq} className="tag danger">
              {t('danger')}: {sayReason(cause)}
            </span>
          ))}
        </div>
        <Diagram view={scene} />
        <OnDuty state={scene.state} />
        <Situation view={scene} isWhole />
      </div>
      <div>
        <ol className="current" aria-live={isQuiet ? 'off' : 'polite'}>
          <Line key={entry.hash} entry={entry} layout={layout} offersPaper={false} />
        </ol>
        <ol aria-label={t('replay.before')}>
          {earlier.map((each) => (
            <Line key={each.hash} entry={each} layout={layout} offersPaper={false} />
          ))}
        </ol>
      </div>
    </div>
  );
}
