/** Keeps the screen on, where the browser can. It drops the lock whenever the page is hidden. */
export function stayAwake(): () => void {
  let lock: Promise<WakeLockSentinel | undefined> | undefined;
  const take = (): void => {
    if (!('wakeLock' in navigator) || document.hidden) return;
    lock = navigator.wakeLock.request('screen').catch(() => undefined);
  };
  document.addEventListener('visibilitychange', take);
  take();
  return () => {
    document.removeEventListener('visibilitychange', take);
    void lock?.then((held) => held?.release());
  };
}
