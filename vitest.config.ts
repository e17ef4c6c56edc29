import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** It mocks a module, which would reach the files that run after it. */
const MOCKING = 'test/algebra/laws.test.ts';

export default defineConfig({
  // Most tests start the CLI as a process. The limit is there to end a hang, and is no measure of speed.
  test: {
    maxWorkers: availableParallelism(),
    testTimeout: 180_000,
    hookTimeout: 300_000,
    projects: [
      // Files share their processes, so the source is loaded and optimized once in each.
      { extends: true, test: { name: 'shared', include: ['test/**/*.test.ts'], exclude: [MOCKING], isolate: false } },
      { extends: true, test: { name: 'apart', include: [MOCKING] } },
    ],
  },
});
