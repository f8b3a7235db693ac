import { useEffect, useLayoutEffect } from 'react';
import { useLanguage } from '../i18n/index.js';
import { useServed, useSession, useViews } from '../session/context.js';
import { isLive } from '../session/view.js';
import { useSignal } from '../ui/signal.js';
import { play, unblockSound } from './alarm.js';
import { soundOf, useAlarms } from './attention.js';
import { keepConsoleOffline, offlineCopy } from './offline.js';
import { stayAwake } from './wake-lock.js';

function mark(name: 'link' | 'sound' | 'offline', value: string | undefined): () => void {
  const root = document.documentElement;
  if (value) root.setAttribute(`data-${name}`, value);
  return () => root.removeAttribute(`data-${name}`);
}

/** All that a console does besides drawing: it marks its link, sounds, and keeps its files and the screen on. */
export function Watch(): null {
  const session = useSession();
  const { identity, isWatching } = session;
  const language = useLanguage();
  const copy = useSignal(offlineCopy);
  const views = useViews();
  const { alarms } = useAlarms();
  const link = useServed().every(isLive) ? 'live' : 'stale';
  const sound = isWatching ? undefined : soundOf(views, identity.post, alarms);

  useLayoutEffect(() => mark('link', link), [link]);
  useLayoutEffect(() => mark('sound', sound), [sound]);
  useLayoutEffect(() => mark('offline', copy), [copy]);
  useEffect(
    () => (session.isWatching ? undefined : keepConsoleOffline(session, language)),
    [session, language],
  );
  useEffect(() => (isWatching ? undefined : unblockSound()), [isWatching]);
  useEffect(() => (isWatching ? undefined : stayAwake()), [isWatching]);
  useEffect(() => sound && play(sound, { loop: true }), [sound]);
  return null;
}
