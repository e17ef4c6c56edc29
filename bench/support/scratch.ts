import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inRepository } from './paths.js';

const PACKAGES = { adtlaws: '.', 'fast-check': 'bench/node_modules/fast-check', vitest: 'node_modules/vitest' };

/** Calls `use` with a new project that has these files, and adtlaws, fast-check and vitest installed. */
export function inProject<R>(files: Readonly<Record<string, string>>, use: (folder: string) => R): R {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'adtlaws-bench-')));
  try {
    mkdirSync(join(folder, 'node_modules'));
    for (const [name, path] of Object.entries(PACKAGES)) {
      symlinkSync(inRepository(path), join(folder, 'node_modules', name), 'junction');
    }
    for (const [name, text] of Object.entries({ 'package.json': '{ "type": "module" }', ...files })) {
      writeFileSync(join(folder, name), text);
    }
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
