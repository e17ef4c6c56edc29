import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

/** These load the built package, which must not meet the source in one process. */
const BUILT = 'test/scaffold/*.test.ts';
const source = fileURLToPath(new URL('src/index.ts', import.meta.url));

export default defineConfig({
  // Most tests start the CLI as a process. The limit is there to end a hang, and is no measure of speed.
  test: {
    maxWorkers: availableParallelism(),
    testTimeout: 180_000,
    hookTimeout: 300_000,
    projects: [
      { extends: true, test: { name: 'built', include: [BUILT] } },
      {
        extends: true,
        resolve: { alias: [{ find: /^adtlaws$/, replacement: source }] },
        // Files share their processes, so the source is loaded and optimized once in each.
        test: { name: 'source', include: ['test/**/*.test.ts'], exclude: [BUILT], isolate: false },
      },
    ],
  },
});
