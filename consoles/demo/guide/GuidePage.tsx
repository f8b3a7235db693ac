import { useEffect, type ReactNode } from 'react';
import { t } from '../../i18n/index.js';
import { useSession } from '../../session/context.js';
import type { GuidedEpisode } from '../../../protocol/index.js';
import { Console } from '../../shell/Console.js';
import { ADDRESSES } from '../address.js';
import { Entrance } from '../Entrance.js';
import { leave, settleIn, training } from '../training.js';
import { Guide } from './Guide.js';

async function enter(): Promise<GuidedEpisode> {
  const afresh = `/${location.search}` === ADDRESSES.newGuide;
  // A reload must go on with the episode, and not start it again.
  history.replaceState(null, '', ADDRESSES.guide);
  const episode = await training.episode(afresh);
  settleIn(episode.post, episode);
  return episode;
}

function Aside({ episode }: { episode: GuidedEpisode }): ReactNode {
  const { client, shelf } = useSession();
  // While this screen slept, the colleague may have come back and the episode have ended.
  useEffect(
    () =>
      client.on('link', async ({ state }) => {
        if (state !== 'live') return;
        const { afterSeq } = await training.episode(false);
        if (afterSeq !== episode.afterSeq) location.reload();
      }),
    [client, episode],
  );
  return (
    <Guide
      episode={episode}
      onAgain={() => {
        shelf.clear();
        location.replace(ADDRESSES.newGuide);
      }}
      onLeave={() => {
        shelf.clear();
        leave(episode.post);
      }}
    />
  );
}

export const GuidePage = (): ReactNode => (
  <Entrance enter={enter} waiting={t('demo.guide.clearing')}>
    {(episode) => (
      <Console
        token={episode.token}
        only={[episode.section]}
        onLeave={() => leave(episode.post)}
        aside={<Aside episode={episode} />}
      />
    )}
  </Entrance>
);
