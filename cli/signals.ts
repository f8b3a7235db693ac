/** Resolves when the process is asked to stop. A second request ends it at once. */
export const stopRequested = (): Promise<void> =>
  new Promise((resolve) => {
    let firstAtMs: number | undefined;
    const stop = (): void => {
      // npm passes on a Ctrl-C that the terminal has already delivered.
      if (firstAtMs !== undefined && performance.now() - firstAtMs > 1000) process.exit(1);
      firstAtMs ??= performance.now();
      resolve();
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
  });

/** SIGHUP no longer ends the process. One that comes before there is a listener waits for it. */
export function hangUps(): (listener: () => unknown) => void {
  let listen: (listener: () => unknown) => void = () => undefined;
  const listening = new Promise<() => unknown>((resolve) => (listen = resolve));
  process.on('SIGHUP', () => void listening.then((listener) => listener()));
  return listen;
}
