import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Most tests start the CLI as a process. The limit is there to end a hang, and is no measure of speed.
  // They also spend much of their time waiting for it, so there is a worker more than there are cores.
  test: {
    maxWorkers: availableParallelism() + 1,
    include: ['test/**/*.test.ts'],
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
