import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Socket tests mostly wait for beats, so even two cores can run two files at once.
    maxWorkers: 2,
    // It ends a test that hangs, and judges no speed. Beside the fault runs on two slow cores, one
    // that starts many processes takes three times as long as it does alone.
    testTimeout: 300_000,
    hookTimeout: 60_000,
  },
});
