import { lazy, Suspense, type ReactNode } from 'react';
import { roleOf } from '../../protocol/index.js';
import { t, withOfficeWords } from '../i18n/index.js';
import { Console } from '../shell/Console.js';
import { seatIn, type Seat } from './address.js';
import { Entrance } from './Entrance.js';
import { leave, training } from './training.js';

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

function AtPost({ post, section, isWatching, token }: Seat & { token: string }): ReactNode {
  // A handheld has no room for the strip, and a pane has the troubles beside it.
  const hasLineside = roleOf(post) !== 'gate' && window.top === window;
  const onLeave = (): void => leave(isWatching ? undefined : post);
  return (
    <Console
      token={token}
      onLeave={onLeave}
      only={section === undefined ? undefined : [section]}
      watching={isWatching}
      aside={
        hasLineside && (
          <Suspense>
            <Lineside onLeave={onLeave} />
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
    const { post, section, isWatching: watch } = seat;
    return (
      <Entrance
        enter={() => training.signIn({ post, section, watch })}
        waiting={t('demo.signing-in')}
      >
        {(token) => <AtPost {...seat} token={token} />}
      </Entrance>
    );
  }
  if (query.has('guide')) return <GuidePage />;
  return query.has('side-by-side') ? <SideBySide /> : <FrontDoor />;
}
