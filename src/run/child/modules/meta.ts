// What `import.meta` holds.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseEnv } from 'node:util';
import { Mistake } from '../../../mistake.js';
import type { Properties } from '../../../value/inspect.js';
import { isInstalled } from '../../compile/unit.js';
import { folderWith } from '../../paths.js';

/** Later ones win. */
const ENV_FILES = ['.env', '.env.local', '.env.test', '.env.test.local'];

/** `env` is asked for only if the module reads it. */
export function fillMeta(meta: object, path: string, env: () => unknown): void {
  const url = pathToFileURL(path).href;
  const resolve = (specifier: string): string => {
    if (/^(\.{0,2}\/|\w+:)/.test(specifier)) return new URL(specifier, url).href;
    const found = createRequire(path).resolve(specifier);
    return isAbsolute(found) ? pathToFileURL(found).href : `node:${found}`;
  };
  Object.assign(meta, { url, filename: path, dirname: dirname(path), resolve });
  if (isInstalled(path)) return;
  const set = (value: unknown): unknown => Object.defineProperty(meta, 'env', { value, writable: true });
  Object.defineProperty(meta, 'env', { get: env, set, enumerable: true, configurable: true });
  Object.assign(meta, { glob });
}

/** `import.meta.env` as vitest has it: Vite's constants, the `VITE_` lines of the package's .env files, and `process.env`. */
export function viteEnv(lawFile: string): Properties {
  const root = folderWith('package.json', dirname(lawFile)) ?? dirname(lawFile);
  const stated = ENV_FILES.map((name) => join(root, name))
    .filter((file) => existsSync(file))
    .flatMap((file) => Object.entries(parseEnv(readFileSync(file, 'utf8'))))
    .filter(([name]) => name.startsWith('VITE_'));
  const constants = { DEV: true, PROD: false, SSR: true };
  return { MODE: 'test', BASE_URL: '/', ...Object.fromEntries(stated), ...process.env, ...constants };
}

function glob(): never {
  throw new Mistake('import.meta.glob needs Vite. Import the files by name, or run the laws in vitest with testLaws.');
}
