import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Most tests start the CLI as a process. The limit is there to end a hang, and is no measure of speed.
  test: {
    maxWorkers: availableParallelism(),
    include: ['test/**/*.test.ts'],
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
