import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // A guard against hangs, not a speed check: the random tests take seconds, and more on a busy machine.
    testTimeout: 180_000,
    hookTimeout: 60_000,
  },
});
