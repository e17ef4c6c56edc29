import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import { Mistake } from '../mistake.js';

/** A path as messages show it: from the working folder, with forward slashes. */
export function shown(path: string, from = process.cwd()): string {
  return relative(from, path).split(sep).join('/');
}

/** Writes a file and its folders. Gives `false`, having touched nothing, if it is there and may not be replaced. */
export function create(path: string, text: string, mayReplace = false): boolean {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { flag: mayReplace ? 'w' : 'wx' });
    return true;
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST' && syscall === 'open') return false;
    throw new Mistake(`Cannot write ${shown(path)}: ${message}.`);
  }
}

/** The version of a package that code in `folder` would import, if it is installed. */
export function installedVersion(name: string, folder: string): string | undefined {
  try {
    const manifest = createRequire(join(folder, 'index.js')).resolve(`${name}/package.json`);
    return String(JSON.parse(readFileSync(manifest, 'utf8')).version);
  } catch {
    return undefined;
  }
}

/** The step that must come before any other, when adtlaws was run through npx without being installed. */
export function installStep(folder: string): string[] {
  return installedVersion('adtlaws', folder)
    ? []
    : ['Install it, so that law files can import it: npm install -D adtlaws'];
}
