// Bundles src/ into dist/. Node starts faster on a few files than on a hundred small ones.
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = new URL('..', import.meta.url);

rmSync(new URL('dist', root), { recursive: true, force: true });
await build({
  absWorkingDir: fileURLToPath(root),
  entryPoints: {
    index: 'src/index.ts',
    vitest: 'src/vitest.ts',
    cli: 'src/cli/start.ts',
    child: 'src/run/child/main.ts',
    'grade-child': 'src/grade/child/main.ts',
    watchdog: 'src/run/child/watchdog.ts',
  },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  packages: 'external',
  logLevel: 'warning',
});
