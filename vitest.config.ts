import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // The default leaves a core idle, which on a small machine is half of them.
    maxWorkers: '100%',
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/real-disk.ts'],
    // A guard against hangs, not a speed check: the random tests take seconds, and more on a busy machine.
    testTimeout: 180_000,
    hookTimeout: 60_000,
  },
});
