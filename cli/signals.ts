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
