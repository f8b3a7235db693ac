import { lazy, Suspense, useEffect, type ReactNode } from 'react';
import { roleOf } from '../../protocol/index.js';
import { t, withOfficeWords } from '../i18n/index.js';
import { Console } from '../shell/Console.js';
import { seatIn, type Seat } from './address.js';
import { Entrance } from './Entrance.js';
import { leave, settleIn, training } from './training.js';

// A gateman's phone fetches none of these.
const FrontDoor = lazy(async () => ({
  default: (await withOfficeWords(import('./FrontDoor.js'))).FrontDoor,
}));
const GuidePage = lazy(async () => ({
  default: (await withOfficeWords(import('./guide/GuidePage.js'))).GuidePage,
}));
const SideBySide = lazy(async () => ({
  default: (await withOfficeWords(import('./SideBySide.js'))).SideBySide,
}));
const Lineside = lazy(async () => ({
  default: (await withOfficeWords(import('./Lineside.js'))).Lineside,
}));
const CutOff = lazy(async () => ({
  default: (await withOfficeWords(import('./CutOff.js'))).CutOff,
}));

const STAY_MS = 10_000;

async function enter({ post, section, isWatching: watch }: Seat): Promise<string> {
  const pass = await training.enter({ post, section, watch });
  settleIn(post, pass);
  return pass.token;
}

function AtPost({ post, section, isWatching, token }: Seat & { token: string }): ReactNode {
  // A handheld has no room for the strip, and a pane has the troubles beside it.
  const hasLineside = roleOf(post) !== 'gate' && window.top === window;
  const onLeave = (): void => leave(isWatching ? undefined : post);
  const isMaster = roleOf(post) === 'sm' && !isWatching;
  // With his link cut, nothing else tells the demo that he is still here.
  useEffect(() => {
    if (!isMaster) return undefined;
    const timer = setInterval(() => void training.stay(post).catch(() => undefined), STAY_MS);
    return () => clearInterval(timer);
  }, [isMaster, post]);
  const cutOff = isMaster && hasLineside && (
    <Suspense>
      <CutOff post={post} />
    </Suspense>
  );
  return (
    <Console
      token={token}
      post={isMaster ? post : undefined}
      meanwhile={cutOff}
      onLeave={onLeave}
      only={section === undefined ? undefined : [section]}
      watching={isWatching}
      aside={
        hasLineside && (
          <Suspense>
            <Lineside onLeave={onLeave} />
            {cutOff}
          </Suspense>
        )
      }
    />
  );
}

export function Demo(): ReactNode {
  const query = new URLSearchParams(location.search);
  const seat = seatIn(query);
  if (seat) {
    return (
      <Entrance enter={() => enter(seat)} waiting={t('demo.signing-in')}>
        {(token) => <AtPost {...seat} token={token} />}
      </Entrance>
    );
  }
  if (query.has('guide')) return <GuidePage />;
  return query.has('side-by-side') ? <SideBySide /> : <FrontDoor />;
}
