import { createRequire } from 'node:module';
import type * as Esbuild from 'esbuild';

const require = createRequire(import.meta.url);

/** Loaded on first use, when a child is already starting, and by `require`, as `import` would first scan its text. */
export function esbuild(): typeof Esbuild {
  return require('esbuild');
}
