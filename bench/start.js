// Compiles the benchmarks and runs them against the built package.
import { rmSync, symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

// As a "file:.." dependency, adtlaws would copy its own list of dependencies into this folder's lockfile.
rmSync(path('node_modules/adtlaws'), { force: true });
symlinkSync(path('..'), path('node_modules/adtlaws'), 'junction');

await build({
  absWorkingDir: path('.'),
  entryPoints: { main: 'main.ts' },
  outdir: 'dist',
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  logLevel: 'warning',
});
await import('./dist/main.js');
