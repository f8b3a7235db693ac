import { useEffect, useLayoutEffect } from 'react';
import { useSession, useViews } from '../session/context.js';
import { isLive } from '../session/view.js';
import { play, unblockSound } from './alarm.js';
import { soundOf, useAlarms } from './attention.js';
import { stayAwake } from './wake-lock.js';

function mark(name: 'link' | 'sound', value: string | undefined): () => void {
  const root = document.documentElement;
  if (value) root.setAttribute(`data-${name}`, value);
  return () => root.removeAttribute(`data-${name}`);
}

/** All that a console does besides drawing: it marks its link, sounds, and keeps the screen on. */
export function Watch(): null {
  const { identity, isWatching } = useSession();
  const views = useViews();
  const { alarms } = useAlarms();
  const link = views.every(isLive) ? 'live' : 'stale';
  const sound = isWatching ? undefined : soundOf(views, identity.post, alarms);

  useLayoutEffect(() => mark('link', link), [link]);
  useLayoutEffect(() => mark('sound', sound), [sound]);
  useEffect(() => (isWatching ? undefined : unblockSound()), [isWatching]);
  useEffect(() => (isWatching ? undefined : stayAwake()), [isWatching]);
  useEffect(() => sound && play(sound, { loop: true }), [sound]);
  return null;
}
