// Bundles src/ into dist/. Node starts faster on a few files than on a hundred small ones.
import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = new URL('..', import.meta.url);
const dist = new URL('dist/', root);
const write = (name, ...lines) => writeFileSync(new URL(name, dist), `${lines.join('\n')}\n`);

/**
 * Shapes and suites only work with the copy of adtlaws that made them. So where a process loads two copies, or both
 * builds of one, each exports what the first does.
 */
const firstCopy = (own) => `{ ...${own}, ...(globalThis[Symbol.for('adtlaws.api')] ??= ${own}) }`;

const common = {
  absWorkingDir: fileURLToPath(root),
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  packages: 'external',
  logLevel: 'warning',
};
const modules = { ...common, format: 'esm', splitting: true };
const commonJs = { ...common, format: 'cjs', outExtension: { '.js': '.cjs' } };

// The folders of declarations stay, as `npm start` does not make them again.
for (const name of existsSync(dist) ? readdirSync(dist) : []) if (/\.c?js$/.test(name)) rmSync(new URL(name, dist));
const [{ metafile }] = await Promise.all([
  build({
    ...modules,
    entryPoints: {
      api: 'src/index.ts',
      'test-laws': 'src/vitest.ts',
      boot: 'src/run/child/boot.ts',
      child: 'src/run/child/main.ts',
      'grade-child': 'src/grade/child/main.ts',
    },
    metafile: true,
  }),
  // The command shares no process with those, and apart from them it is split into fewer files.
  build({ ...modules, entryPoints: { cli: 'src/cli/start.ts' }, chunkNames: 'cli-[name]-[hash]' }),
  build({ ...commonJs, entryPoints: { watchdog: 'src/run/child/watchdog-thread.ts' } }),
  // For jest, whose `require` cannot load an ES module as Node's does.
  build({
    ...commonJs,
    entryPoints: { index: 'src/index.ts' },
    define: { 'import.meta.url': 'ownUrl' },
    banner: { js: `'use strict';\nconst ownUrl = require('node:url').pathToFileURL(__filename).href;` },
    footer: { js: `module.exports = ${firstCopy('module.exports')};` },
  }),
]);

const names = metafile.outputs['dist/api.js'].exports.join(', ');
write('index.js', `import * as own from './api.js';`, `export const { ${names} } = ${firstCopy('own')};`);
write('vitest.js', `import './index.js';`, `export * from './test-laws.js';`);
